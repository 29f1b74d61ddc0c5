import type { Behaviour } from '../agents/agent-kind.js';
import { NO_ORDER, orders, type Order } from '../book/orders.js';
import { Regular, type Arrival } from '../clock/arrivals.js';
import { costPerShare } from '../fees/charges.js';
import type { Role } from '../fees/schedule.js';
import type { Market } from '../market.js';
import type { PopulationTally } from '../measures/tallies.js';
import { Geometric } from '../random/geometric.js';
import type { Shape } from '../random/shapes.js';
import type { Stream } from '../random/stream.js';
import { direction, SELL, type Side } from '../side.js';
import type { Venue } from '../venue/venue.js';
import { Account } from './account.js';
import { OrderList } from './order-list.js';
import type { Population } from './population.js';
import { venueToPost, venueToTake } from './routing.js';

const IDLE: Behaviour = { act: () => undefined };
const NEVER: Arrival = new Regular(Number.MAX_SAFE_INTEGER, 1);

/** One agent's place in the market: what its behaviour can see and do, and what the schedule keeps about it. */
export class Trader {
  readonly id: number;
  readonly market: Market;
  readonly tally: PopulationTally;
  readonly account = new Account();
  behaviour = IDLE;
  arrival = NEVER;
  /** Fixes its place in each step's order of turns. */
  salt = 0;
  /** The record that stands for it on the wheel of arrivals. */
  alarm: Order = NO_ORDER;
  hasTurn = false;
  isDue = false;
  /** The timer list of the orders that it cancels in this step's turn. */
  cancelling: Order = NO_ORDER;
  /** The reminders that are due in this step's turn. */
  readonly reminded: Order[] = [];
  private remindersSet = 0;
  private lifetime: Geometric | null = null;

  constructor(
    readonly population: Population,
    /** The venue that it was dealt. */
    readonly venue: Venue,
  ) {
    this.market = population.market;
    this.tally = population.tally;
    this.id = this.market.traders.push(this) - 1;
  }

  /** A stream that the whole population shares. */
  draws(shape: Shape, purpose: string): Stream {
    return this.population.streams.of(shape, purpose);
  }

  /** From now on, at the end of each of its turns, it cancels each of its resting orders with this chance. */
  cancelsWithChance(chance: number): void {
    this.lifetime = new Geometric(this.draws('exponential', 'cancelling'), chance);
  }

  /** Sends a limit order. Returns it if some of it rests, and otherwise `NO_ORDER`. */
  post(venue: Venue, side: Side, level: number, size: number): Order {
    const order = venue.limitOrder(this, side, level, size);
    if (this.lifetime === null) return order;
    // Drawn whether the order rests or not, so that the stream stays in step between arms.
    const turnsSurvived = this.lifetime.failures();
    if (order === NO_ORDER || turnsSurvived > this.population.stop - this.market.clock.step) return order;
    if (turnsSurvived === 0) this.cancelling = orders.pushTimer(order, this.cancelling);
    else this.market.cancellations.set(order, turnsSurvived);
    return order;
  }

  /** Sends a market order. Returns it if some of it waits, and otherwise `NO_ORDER`. */
  take(venue: Venue, side: Side, size: number): Order {
    return venue.marketOrder(this, side, size);
  }

  /** The order, which may be `NO_ORDER`, leaves the book at the start of the step that is `delay` from now. */
  expireIn(delay: number, order: Order): void {
    const { clock, expiries } = this.market;
    if (order !== NO_ORDER && delay <= clock.length - clock.step) expiries.set(order, delay);
  }

  orderList(): OrderList {
    return new OrderList(this);
  }

  venueToTake(side: Side): Venue {
    return venueToTake(this, side);
  }

  /** `patience` is how many steps it expects to leave the order there. */
  venueToPost(side: Side, patience: number): Venue {
    return this.population.routing === 'assigned' ? this.venue : venueToPost(this, side, patience);
  }

  /** Fees, commission and tax on one share, as far as it bears them itself. A rebate makes it negative. */
  costPerShare(venue: Venue, role: Role, side: Side, price: number): number {
    return costPerShare(this, venue, role, side, price);
  }

  costOfCancelling(venue: Venue): number {
    return this.population.brokerKeepsFees ? 0 : venue.plan.fees.cancel_fee;
  }

  /** Gives it a turn that many steps from now, at least one, which begins with `action`. */
  inSteps(delay: number, action: () => void): void {
    const { clock, arrivals, reminders } = this.market;
    if (delay > this.population.stop - clock.step) return;
    const record = orders.create(this.id, 0, SELL, 0, ++this.remindersSet, clock.step);
    reminders.set(record, action);
    arrivals.set(record, delay);
  }

  /** Does what it had planned for this step, in the order in which it planned it. */
  followReminders(): void {
    const { reminders } = this.market;
    for (const record of this.reminded.splice(0).sort((a, b) => orders.size(a) - orders.size(b))) {
      const action = reminders.get(record);
      reminders.delete(record);
      orders.retire(record);
      action?.();
    }
  }

  /** For an order that is still in the market. */
  cancel(order: Order): void {
    this.market.venues[orders.venue(order)].cancel(this, order);
  }

  /** Ends a turn by cancelling the orders whose time has come. Some may have been filled since they were posted. */
  cancelDueOrders(): void {
    for (let order = this.cancelling, rest; order !== NO_ORDER; order = rest) {
      rest = orders.popTimer(order);
      if (orders.size(order) > 0) this.cancel(order);
      else orders.retire(order);
    }
    this.cancelling = NO_ORDER;
  }

  /** Called while the order still has the shares. */
  filled(order: Order, side: Side, price: number, size: number, role: Role): void {
    const { account, tally, market } = this;
    const before = Math.abs(account.position);
    account.settle(direction(side), price - market.startPrice, size);
    tally.traded(
      size,
      role === 'maker',
      market.clock.step - orders.entered(order),
      Math.abs(account.position) - before,
    );
    this.behaviour.filled?.(side, price, size);
  }
}

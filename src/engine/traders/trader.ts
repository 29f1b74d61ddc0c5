import type { Behaviour } from '../agents/agent-kind.js';
import { NO_ORDER, orders, type Order } from '../book/orders.js';
import { Regular, type Arrival } from '../clock/arrivals.js';
import type { Market } from '../market.js';
import type { PopulationTally } from '../measures/tallies.js';
import { Geometric } from '../random/geometric.js';
import type { Shape } from '../random/shapes.js';
import type { Stream } from '../random/stream.js';
import { direction, type Side } from '../side.js';
import type { Venue } from '../venue/venue.js';
import { Account } from './account.js';
import type { Population } from './population.js';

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

  /** Sends a market order. */
  take(venue: Venue, side: Side, size: number): void {
    venue.marketOrder(this, side, size);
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

  filled(order: Order, side: Side, price: number, size: number, wasResting: boolean, left: number): void {
    const { account, tally } = this;
    const before = Math.abs(account.position);
    account.settle(direction(side), price - this.market.startPrice, size);
    tally.traded(size, wasResting, Math.abs(account.position) - before);
    if (left === 0) this.behaviour.finished?.(order);
  }
}

/** Plays a fixed list of orders through one venue. */
import type { StepShares } from './allocation/allocation.js';
import { emptyMarket, outsiders } from './assemble.js';
import { marketLevel } from './book/book-side.js';
import { NO_ORDER, orders, type Order } from './book/orders.js';
import { LIMITS } from './limits.js';
import type { Market } from './market.js';
import { MICROS } from './money.js';
import type { Observer } from './observer.js';
import type { MarketPlan } from './run-plan.js';
import { BUY, SELL, sideName, type Side } from './side.js';
import type { Population } from './traders/population.js';
import { Trader } from './traders/trader.js';
import type { Venue } from './venue/venue.js';

/** Prices are in millionths. One that is finer than that is off every grid, and need not be whole. */
export type Instruction = { step: number; id: string; population?: string } & (
  | { action: 'limit'; side: Side; price: number; size: number }
  | { action: 'market'; side: Side; size: number }
  | { action: 'cancel' }
  | { action: 'reduce'; size: number }
);

export interface Resting {
  id: string;
  price: number;
  size: number;
}

/** Prices are in currency units. */
export interface Replay {
  fills: { step: number; buy: string; sell: string; price: number; size: number }[];
  bids: Resting[];
  asks: Resting[];
  rejected: { id: string; reason: string }[];
  /** What market orders could not fill, or were still waiting for at the end. */
  dropped: { step: number; id: string; size: number }[];
  /** What each fill's buyer and seller were charged, where anything was. A rebate is a negative fee. */
  charges?: { fill: number; id: string; fee: number; tax: number }[];
  /** On request: how the shares at each price were shared out, step by step. */
  allocations?: {
    step: number;
    side: 'buy' | 'sell';
    price: number | null;
    orders: { id: string; size: number }[];
    steps: readonly StepShares[];
  }[];
}

export interface ReplayOptions {
  /** False if the asset's price is only a stand-in. An auction that needs it then ends the replay. */
  hasPrice?: boolean;
  explain?: boolean;
}

/** The sender of one order of the list. It keeps no account, so no size or price can overflow one. */
class Sender extends Trader {
  order: Order = NO_ORDER;

  constructor(
    readonly name: string,
    population: Population,
    venue: Venue,
  ) {
    super(population, venue);
  }

  override behaviour = { act: () => undefined, finished: () => void (this.order = NO_ORDER) };

  override filled(): void {}
}

class Replayer implements Observer {
  private readonly outcome: Replay = { fills: [], bids: [], asks: [], rejected: [], dropped: [] };
  private readonly market: Market;
  private readonly venue: Venue;
  private readonly populations = new Map<string, Population>();
  readonly allocated?: Observer['allocated'];
  private readonly senders = new Map<string, Sender>();

  constructor(plan: MarketPlan, { hasPrice = true, explain = false }: ReplayOptions) {
    if (explain) this.allocated = this.explain;
    this.market = emptyMarket({ market: plan, replication: 1, rosters: {} }, this);
    this.venue = this.market.venues[0];
    if (!hasPrice) this.venue.lastPrice = NaN;
  }

  traded(venue: Venue, buy: Order, sell: Order, price: number, size: number): void {
    const { step } = this.market.clock;
    this.outcome.fills.push({
      step,
      buy: this.senderOf(buy).name,
      sell: this.senderOf(sell).name,
      price: price / MICROS,
      size,
    });
    for (const order of [buy, sell]) {
      const { fee, tax } = venue.bills[orders.side(order)];
      const charged = {
        fill: this.outcome.fills.length,
        id: this.senderOf(order).name,
        fee: fee / MICROS,
        tax: tax / MICROS,
      };
      if (fee !== 0 || tax !== 0) (this.outcome.charges ??= []).push(charged);
    }
  }

  private explain(
    venue: Venue,
    side: Side,
    level: number,
    queue: readonly Order[],
    steps: readonly StepShares[],
  ): void {
    const price = level === marketLevel(side) ? null : venue.grid.price(level) / MICROS;
    const listed = queue.map((order) => ({ id: this.senderOf(order).name, size: orders.size(order) }));
    (this.outcome.allocations ??= []).push({
      step: this.market.clock.step,
      side: sideName(side),
      price,
      orders: listed,
      steps,
    });
  }

  withdrawn(_venue: Venue, order: Order, size: number, why: string): void {
    const sender = this.senderOf(order);
    if (size === orders.size(order)) sender.order = NO_ORDER;
    if (why === 'drop') this.outcome.dropped.push({ step: this.market.clock.step, id: sender.name, size });
  }

  play(instruction: Instruction): void {
    this.runTo(instruction.step);
    const reason =
      instruction.action === 'cancel' || instruction.action === 'reduce'
        ? this.withdraw(instruction.id, instruction.action === 'reduce' ? instruction.size : Infinity)
        : this.send(instruction, 'price' in instruction ? instruction.price : null);
    if (reason) this.outcome.rejected.push({ id: instruction.id, reason });
  }

  /** Ends the step in hand, and holds an auction that falls before `step`. A second would find nothing to do. */
  private runTo(step: number): void {
    const { clock } = this.market;
    const { matching } = this.venue;
    if (step === clock.step) return;
    matching.endStep?.();
    const due = matching.nextEvent?.(step) ?? step;
    if (due < step) {
      clock.step = due;
      matching.endStep?.();
    }
    clock.step = step;
  }

  finish(): Replay {
    const { step } = this.market.clock;
    this.runTo(Infinity);
    for (const order of this.venue.matching.unfilled?.() ?? [])
      this.outcome.dropped.push({ step, id: this.senderOf(order).name, size: orders.size(order) });
    return { ...this.outcome, bids: this.resting(BUY), asks: this.resting(SELL) };
  }

  /** Returns the reason, if the order is rejected. */
  private send(
    { id, side, size, population = '' }: Instruction & { side: Side; size: number },
    price: number | null,
  ): string | undefined {
    const { venue } = this;
    if (this.senders.has(id)) return 'an earlier order has the same id';
    if (size < 1) return 'the size is not above zero';
    if (price !== null && price <= 0) return 'the price is not above zero';
    if (price !== null && !venue.grid.has(price)) return 'the price is not on the tick grid';
    const level = price === null ? null : venue.grid.nearest(price);
    if (level !== null && level > LIMITS.priceLevels) return 'the price is more than a billion ticks above zero';
    if (!this.populations.has(population)) this.populations.set(population, outsiders(this.market, population));
    const sender = new Sender(id, this.populations.get(population) as Population, venue);
    this.senders.set(id, sender);
    sender.order = level === null ? venue.marketOrder(sender, side, size) : venue.limitOrder(sender, side, level, size);
    return undefined;
  }

  private withdraw(id: string, shares: number): string | undefined {
    const sender = this.senders.get(id);
    if (!sender) return 'no order with this id has been accepted';
    if (sender.order === NO_ORDER) return 'the order is no longer in the book';
    if (shares < 1) return 'the size is not above zero';
    if (shares >= orders.size(sender.order)) sender.cancel(sender.order);
    else this.venue.reduce(sender.order, shares);
    return undefined;
  }

  private senderOf(order: Order): Sender {
    return this.market.traders[orders.owner(order)] as Sender;
  }

  private resting(side: Side): Resting[] {
    const { grid, books } = this.venue;
    return [...books[side].orders()].map((order) => ({
      id: this.senderOf(order).name,
      price: grid.price(orders.level(order)) / MICROS,
      size: orders.size(order),
    }));
  }
}

/**
 * The market must have one venue, which starts empty, and the instructions must be in order of step.
 */
export function replay(market: MarketPlan, instructions: readonly Instruction[], options: ReplayOptions = {}): Replay {
  const replayer = new Replayer(market, options);
  for (const instruction of instructions) replayer.play(instruction);
  return replayer.finish();
}

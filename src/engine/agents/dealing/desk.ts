/** What the three types of dealer of Bruzzone and Dutton have in common: one bid, one offer, and a delay to renew them. */
import { NO_ORDER, type Order } from '../../book/orders.js';
import { money, optional, perAgent, perOrder, steps, whole } from '../../catalogue/declare.js';
import type { Given } from '../../catalogue/params.js';
import { LIMITS } from '../../limits.js';
import { ratio, type Metric } from '../../measures/metric.js';
import { BUY, SELL, SIDES, type Side } from '../../side.js';
import type { Population } from '../../traders/population.js';
import type { Trader } from '../../traders/trader.js';
import type { Behaviour } from '../agent-kind.js';

export const DEALER_PARAMS = {
  skittishness: perAgent(
    money('It quotes afresh when the last price is further than this from the price on which it based its quote.'),
  ),
  spread: perAgent(money('Its offer less its bid.', { above: 0 })),
  range: optional(perAgent(money('How far below the last price it bids.', { min: -LIMITS.money })), 'half the spread'),
  react_time: perAgent(steps('The mean time from a decision to the new quote. Until then it has none.')),
  react_deviation: perOrder(
    steps('What is added to that time, which stays at least one step.', { min: -LIMITS.steps, default: 0 }),
  ),
  bid_size: perOrder(whole('The shares in a bid.')),
  offer_size: perOrder(whole('The shares in an offer.')),
};

export const DEALER_METRICS: Metric<Population>[] = [
  { name: 'trades', unit: 'count', meaning: 'The number of its trades.', value: ({ tally }) => tally.trades },
  {
    name: 'value_traded',
    unit: 'money',
    meaning: 'The value of the shares that it bought and sold.',
    value: (population) => population.sum('value'),
  },
  {
    name: 'buy_share',
    unit: 'fraction',
    meaning: 'The part of its volume in which it bought.',
    undefinedWhen: 'the population did not trade',
    value: (population) => ratio(population.sum('bought'), population.tally.volume),
  },
];

export interface Quote {
  bid: number;
  offer: number;
}

export class Desk implements Behaviour {
  spread: number;
  range: number;
  /** The shares that it has traded, by side. */
  readonly traded = [0, 0];
  /** The quote that it has up or is about to enter. */
  protected quote: Quote = { bid: NaN, offer: NaN };
  private basis = NaN;
  private isReacting = true;
  private readonly open: Order[] = [NO_ORDER, NO_ORDER];

  constructor(
    private readonly traits: Given<typeof DEALER_PARAMS>,
    protected readonly me: Trader,
  ) {
    this.spread = traits.spread;
    this.range = traits.range ?? traits.spread / 2;
    me.venue.watchers.push(this);
    me.inSteps(me.population.start, () => this.enter(this.prepare(this.usualQuote())));
  }

  /** A dealer acts on trades, and not on arrivals. */
  act(): void {}

  afterTrades(): void {
    const { me, traits } = this;
    if (this.isReacting || !me.population.isActive(me.market.clock.step)) return;
    const special = this.decide();
    if (!special && !this.isCleared() && Math.abs(me.venue.lastPrice - this.basis) <= traits.skittishness) return;
    const quote = this.prepare(special ?? this.usualQuote());
    for (const order of this.open) if (order !== NO_ORDER) me.cancel(order);
    this.open.fill(NO_ORDER);
    me.inSteps(Math.max(1, traits.react_time + traits.react_deviation()), () => this.enter(quote));
  }

  /** A type's own part of a decision: a quote to enter even though a type I would stay put. */
  protected decide(): Quote | undefined {
    return undefined;
  }

  protected isCleared(): boolean {
    return this.open.includes(NO_ORDER);
  }

  protected usualQuote(): Quote {
    const bid = this.me.venue.lastPrice - this.range;
    return { bid, offer: bid + this.spread };
  }

  private prepare(quote: Quote): Quote {
    this.isReacting = true;
    this.basis = this.me.venue.lastPrice;
    return (this.quote = quote);
  }

  private enter({ bid, offer }: Quote): void {
    const { me, traits } = this;
    const { venue } = me;
    this.isReacting = false;
    this.open[BUY] = me.post(venue, BUY, venue.grid.roundAway(BUY, bid), traits.bid_size());
    this.open[SELL] = me.post(venue, SELL, venue.grid.roundAway(SELL, offer), traits.offer_size());
  }

  filled(side: Side, price: number, size: number): void {
    this.traded[side] += size;
    this.me.population.addAll({ value: price * size, bought: side === BUY ? size : 0 });
  }

  finished(order: Order): void {
    for (const side of SIDES) if (this.open[side] === order) this.open[side] = NO_ORDER;
  }
}

import { money, optional, perAgent, share, steps, whole } from '../catalogue/declare.js';
import type { Given, Param } from '../catalogue/params.js';
import { BUY, SELL } from '../side.js';
import type { Trader } from '../traders/trader.js';
import { agentKind } from './agent-kind.js';
import { DEALER_METRICS, DEALER_PARAMS, Desk, type Quote } from './dealing/desk.js';

function adjustment(meaning: string): Param<number> {
  return perAgent(money(meaning, { default: 0 }));
}

export const ADAPTIVE_PARAMS = {
  ...DEALER_PARAMS,
  review_every: perAgent(whole('It reviews its position at every so many decisions.', { default: 1 })),
  cut_if_losing: adjustment('How much it narrows its spread if its position shows a loss.'),
  cut_if_idle: adjustment('How much it narrows its spread if it has not traded since its last review.'),
  range_shift: adjustment(
    'How far it moves its quote down if it has only bought since then, or up if it has only sold.',
  ),
  fast_gap: optional(
    perAgent(steps('The market is fast when market orders have come at least this often since then.')),
    'the market is never fast',
  ),
  fast_share: perAgent(share("The part of the venue's volume that it wants in a fast market.", { default: 0 })),
  slow_share: perAgent(share('The same in a slow market.', { default: 0 })),
  fast_step: adjustment(
    'How much it narrows its spread in a fast market if it has less than that, or widens it if it has more.',
  ),
  slow_step: adjustment('The same in a slow market.'),
};

export class AdaptiveDesk extends Desk {
  private decisions = 0;
  /** How things stood at its last review. */
  private before = { step: 0, orders: 0, volume: 0, bought: 0, sold: 0 };

  constructor(
    private readonly aims: Given<typeof ADAPTIVE_PARAMS>,
    me: Trader,
  ) {
    super(aims, me);
  }

  protected override decide(): Quote | undefined {
    if (++this.decisions % this.aims.review_every !== 0) return undefined;
    const { spread, range } = this;
    this.review();
    return this.spread === spread && this.range === range ? undefined : this.usualQuote();
  }

  private review(): void {
    const { aims, before } = this;
    const { venue, account, market } = this.me;
    const now = {
      step: market.clock.step,
      orders: venue.tally.marketOrders,
      volume: venue.tally.volume,
      bought: this.traded[BUY],
      sold: this.traded[SELL],
    };
    const [bought, sold] = [now.bought - before.bought, now.sold - before.sold];
    const profit = account.cash + account.position * (venue.lastPrice - market.startPrice);
    const isFast = aims.fast_gap !== null && (now.orders - before.orders) * aims.fast_gap >= now.step - before.step;
    const [target, step] = isFast ? [aims.fast_share, aims.fast_step] : [aims.slow_share, aims.slow_step];
    const forShare = step * Math.sign((bought + sold) / (now.volume - before.volume) - target);
    this.widen(forShare - (profit < 0 ? aims.cut_if_losing : 0) - (bought + sold === 0 ? aims.cut_if_idle : 0));
    this.range += aims.range_shift * (Math.sign(bought) - Math.sign(sold));
    this.before = now;
  }

  /** Half of a change falls on each side, and the spread stays at least one tick. */
  private widen(change: number): void {
    const { grid, lastPrice } = this.me.venue;
    const level = grid.floor(lastPrice);
    const tick = grid.price(level + 1) - grid.price(level);
    const made = Math.max(change, Math.min(0, tick - this.spread));
    this.spread += made;
    this.range += made / 2;
  }
}

export const adaptiveDealer = agentKind({
  name: 'adaptive_dealer',
  meaning:
    'A dealer that also reviews its position now and then. It narrows its spread when it is losing or idle, moves its ' +
    'quote when it has traded on one side only, and aims at a share of the volume (type II of Bruzzone and Dutton).',
  timing: 'when_due',
  reactsTo: ['tick'],
  params: ADAPTIVE_PARAMS,
  metrics: DEALER_METRICS,
  create: (traits, me) => new AdaptiveDesk(traits, me),
});

import type { Market } from '../market.js';
import { BUY, SELL } from '../side.js';
import { bestPriceIn } from '../venue/consolidated.js';
import { totalVolume } from './activity.js';
import { ratio, type Metric } from './metric.js';

/** The owner of the metrics that cover all venues. */
export const CONSOLIDATED = 'consolidated';

/** The best bid and offer over all venues, at the end of each measured step. */
export class ConsolidatedMeter {
  steps = 0;
  twoSidedSteps = 0;
  spread = 0;
  locked = 0;
  crossed = 0;

  stood({ venues }: Market, steps: number): void {
    const spread = bestPriceIn(venues, SELL) - bestPriceIn(venues, BUY);
    this.steps += steps;
    if (spread === 0) this.locked += steps;
    if (spread < 0) this.crossed += steps;
    if (Number.isNaN(spread)) return;
    this.twoSidedSteps += steps;
    this.spread += Math.max(0, spread) * steps;
  }
}

export const CONSOLIDATED_METRICS: Metric<Market>[] = [
  {
    name: 'quoted_spread',
    unit: 'money',
    meaning: 'The best ask less the best bid over all venues, taken as zero while they are crossed.',
    undefinedWhen: 'there was never both a bid and an ask after the warm-up',
    // One venue is never locked or crossed, and is not metered twice.
    value({ venues, consolidated }) {
      const { spread, twoSidedSteps } = venues.length > 1 ? consolidated : venues[0].meters.quotes;
      return ratio(spread, twoSidedSteps);
    },
  },
  { name: 'volume', unit: 'shares', meaning: 'The shares traded on all venues.', value: totalVolume },
  {
    name: 'locked_time',
    unit: 'fraction',
    meaning: "The share of steps that end with one venue's best bid equal to another's best ask.",
    value: ({ consolidated }) => ratio(consolidated.locked, consolidated.steps) ?? 0,
  },
  {
    name: 'crossed_time',
    unit: 'fraction',
    meaning: "The share of steps that end with one venue's best bid above another's best ask.",
    value: ({ consolidated }) => ratio(consolidated.crossed, consolidated.steps) ?? 0,
  },
  {
    name: 'trade_throughs',
    unit: 'count',
    meaning: "The number of trades, outside auctions, at a worse price than another venue's best quote.",
    value: ({ venues }) => venues.reduce((sum, { tally }) => sum + tally.tradeThroughs, 0),
  },
  {
    name: 'tax_revenue',
    unit: 'money',
    meaning: 'The transaction tax collected.',
    value: ({ taxRevenue }) => taxRevenue,
  },
];

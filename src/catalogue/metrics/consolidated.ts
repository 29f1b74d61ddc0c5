import { NO_COSTS } from './costs.js';
import type { MetricTable } from './metric.js';

/** The owner of the metrics that cover all venues. */
export const CONSOLIDATED = 'consolidated';

export const CONSOLIDATED_METRICS = {
  quoted_spread: {
    label: 'quoted spread',
    unit: 'money',
    shown: 'per_share',
    meaning:
      'The best ask less the best bid over all venues, averaged over time. Times when a side is empty or the market is crossed are left out.',
    undefinedWhen: 'there was never both a bid and an ask, not crossed, after the warm-up',
  },
  effective_spread: {
    label: 'effective spread',
    unit: 'money',
    shown: 'per_share',
    meaning: 'The effective spread, averaged over the shares traded on all venues.',
    undefinedWhen: NO_COSTS,
  },
  inside_depth: {
    label: 'depth at the best price',
    unit: 'shares',
    meaning:
      'The number of shares that all venues together quote at the best price, averaged over time and over the two sides.',
  },
  volume: { label: 'volume', unit: 'shares', meaning: 'The shares traded on all venues.' },
  locked_time: {
    label: 'share of time locked',
    unit: 'fraction',
    meaning: 'The share of the time in which the best bid equals the best ask, over all venues.',
  },
  crossed_time: {
    label: 'share of time crossed',
    unit: 'fraction',
    meaning: 'The share of the time in which the best bid is above the best ask, over all venues.',
  },
  trade_throughs: {
    label: 'number of trade-throughs',
    unit: 'count',
    meaning: "The number of trades, outside auctions, at a worse price than another venue's protected quote.",
  },
  tax_revenue: { label: 'tax revenue', unit: 'money', meaning: 'The transaction tax collected.' },
} satisfies MetricTable;

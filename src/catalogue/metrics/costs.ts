/** What trades cost those who take liquidity. */
import type { MetricTable } from './metric.js';

export const NO_COSTS = 'no trade after the warm-up had a midpoint both before it and a horizon later';

export const COST_METRICS = {
  effective_spread: {
    label: 'effective spread',
    unit: 'money',
    shown: 'per_share',
    meaning:
      "Twice the amount by which the taker's price was worse than the consolidated midpoint just before its order, averaged over the shares traded.",
    undefinedWhen: NO_COSTS,
  },
  local_effective_spread: {
    label: 'local effective spread',
    unit: 'money',
    shown: 'per_share',
    meaning: "The effective spread, measured from the venue's own midpoint.",
    undefinedWhen: NO_COSTS,
  },
  realized_spread: {
    label: 'realized spread',
    unit: 'money',
    shown: 'per_share',
    meaning: 'The effective spread less the price impact. It measures what the liquidity provider keeps.',
    undefinedWhen: NO_COSTS,
  },
  price_impact: {
    label: 'price impact',
    unit: 'money',
    shown: 'per_share',
    meaning:
      "Twice the move of the consolidated midpoint in the direction of the taker's order, over the `horizon`, averaged over the shares traded.",
    undefinedWhen: NO_COSTS,
  },
  net_effective_spread: {
    label: 'effective spread after fees',
    unit: 'money',
    shown: 'per_share',
    meaning: "The effective spread plus twice the taker's fee.",
    undefinedWhen: NO_COSTS,
  },
  net_realized_spread: {
    label: 'realized spread after fees',
    unit: 'money',
    shown: 'per_share',
    meaning: "The realized spread plus twice the maker's rebate, or less twice its fee.",
    undefinedWhen: NO_COSTS,
  },
  relative_effective_spread: {
    label: 'relative effective spread',
    unit: 'fraction',
    shown: 'basis_points',
    meaning: 'The effective spread divided by the midpoint.',
    undefinedWhen: NO_COSTS,
  },
  relative_realized_spread: {
    label: 'relative realized spread',
    unit: 'fraction',
    shown: 'basis_points',
    meaning: 'The realized spread divided by the midpoint.',
    undefinedWhen: NO_COSTS,
  },
  relative_price_impact: {
    label: 'relative price impact',
    unit: 'fraction',
    shown: 'basis_points',
    meaning: 'The price impact divided by the midpoint.',
    undefinedWhen: NO_COSTS,
  },
  impact_over_trade_size: {
    label: 'price impact per share of trade size',
    unit: 'money',
    meaning: 'The price impact divided by the average number of shares in a trade.',
    undefinedWhen: NO_COSTS,
  },
} satisfies MetricTable;

/** With one venue it would be the same as `price_impact`. */
export const LOCAL_METRICS = {
  local_price_impact: {
    label: 'local price impact',
    unit: 'money',
    shown: 'per_share',
    meaning: "The price impact, measured on the venue's own midpoint.",
    undefinedWhen: NO_COSTS,
  },
} satisfies MetricTable;

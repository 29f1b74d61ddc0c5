/** A venue's quotes, and the depth behind them. */
import type { ScenarioPlan } from '../run-plan.js';
import type { MetricInfo, MetricTable } from './metric.js';

export const NEVER_TWO_SIDED = 'the book never had both a bid and an ask after the warm-up';

export const QUOTE_METRICS = {
  quoted_spread: {
    label: 'quoted spread',
    unit: 'money',
    shown: 'per_share',
    meaning:
      'The best ask less the best bid, averaged over time. Times when a side is empty or the book is crossed are left out.',
    undefinedWhen: NEVER_TWO_SIDED,
  },
  volume_weighted_spread: {
    label: 'depth-weighted quoted spread',
    unit: 'money',
    shown: 'per_share',
    meaning: 'The quoted spread, with each step weighted by the shares at the best bid and ask.',
    undefinedWhen: NEVER_TWO_SIDED,
  },
  inside_depth: {
    label: 'depth at the best price',
    unit: 'shares',
    meaning: 'The number of shares at the best price, averaged over time and over the two sides.',
  },
  log_depth: {
    label: 'logarithm of depth',
    unit: 'number',
    meaning: 'The natural logarithm of the total value of the orders at the best bid and ask, averaged over time.',
    undefinedWhen: NEVER_TWO_SIDED,
  },
  one_tick_time: {
    label: 'share of time at a one-tick spread',
    unit: 'fraction',
    meaning: 'The share of the time in which the spread is one tick.',
  },
  depth_over_order_size: {
    label: 'ratio of depth to order size',
    unit: 'number',
    meaning: 'The depth at the best price, divided by the average number of shares that an order trades on arrival.',
    undefinedWhen: 'no order traded on arrival in continuous trading',
  },
  two_sided_time: {
    label: 'share of time with two-sided quotes',
    unit: 'fraction',
    meaning: 'The share of the time in which there is both a bid and an ask.',
  },
  time_at_best: {
    label: 'share of time at the best price',
    unit: 'fraction',
    meaning:
      'The share of the time in which the venue quotes the best price of all venues, averaged over the two sides.',
  },
} satisfies MetricTable;

export function levelsOf(scenario: ScenarioPlan): number[] {
  return [...scenario.depth_levels].sort((a, b) => a - b);
}

/** The two differ only in the order of averaging, which matters where depth is a few shares. */
export function depthMetrics(levels: readonly (number | string)[]): MetricInfo[] {
  return levels.flatMap((level): MetricInfo[] => {
    const shares = `The shares within (${level} - 1) times \`depth_step\` of the best price`;
    return [
      {
        name: `depth_${level}`,
        label: `depth to level ${level}`,
        unit: 'shares',
        meaning: `${shares}: the median over steps, then averaged over the two sides.`,
      },
      {
        name: `two_sided_depth_${level}`,
        label: `two-sided depth to level ${level}`,
        unit: 'shares',
        meaning: `${shares}: averaged over the two sides, then the median over steps.`,
      },
    ];
  });
}

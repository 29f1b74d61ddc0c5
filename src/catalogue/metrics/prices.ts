/** How a venue's price moves: from step to step, and from trade to trade. */
import type { ScenarioPlan, VenuePlan } from '../run-plan.js';
import type { MetricTable } from './metric.js';
import { NEVER_TWO_SIDED } from './quotes.js';

const FEW_WINDOWS = 'the price did not move, or too few windows follow the warm-up';

const FEW_TRADES = 'fewer than two trades follow the warm-up';

export const RETURN_METRICS = {
  volatility: {
    label: 'volatility per step',
    unit: 'fraction',
    meaning: 'The standard deviation of the one-step log returns of the reference price.',
    undefinedWhen: 'the venue had no price for at least three steps after the warm-up',
  },
  daily_volatility: {
    label: 'daily volatility',
    unit: 'fraction',
    meaning: 'The standard deviation of the log returns of the reference price over each `day`.',
    undefinedWhen: 'the scenario sets no `day`, or fewer than two days with a price follow the warm-up',
  },
  kurtosis: {
    label: 'excess kurtosis of returns',
    unit: 'number',
    meaning:
      'The excess kurtosis of the log returns over each `return_window`. It is 0 for a normal distribution, and higher where large moves are more common.',
    undefinedWhen: 'the price did not move, or fewer than four windows follow the warm-up',
  },
  clustering_1: {
    label: 'volatility clustering at lag 1',
    unit: 'number',
    meaning: 'The autocorrelation of squared returns over each `return_window`, at a lag of 1.',
    undefinedWhen: FEW_WINDOWS,
  },
  clustering_2: {
    label: 'volatility clustering at lag 2',
    unit: 'number',
    meaning: 'The autocorrelation of squared returns over each `return_window`, at a lag of 2.',
    undefinedWhen: FEW_WINDOWS,
  },
  clustering_3: {
    label: 'volatility clustering at lag 3',
    unit: 'number',
    meaning: 'The autocorrelation of squared returns over each `return_window`, at a lag of 3.',
    undefinedWhen: FEW_WINDOWS,
  },
  clustering_4: {
    label: 'volatility clustering at lag 4',
    unit: 'number',
    meaning: 'The autocorrelation of squared returns over each `return_window`, at a lag of 4.',
    undefinedWhen: FEW_WINDOWS,
  },
  clustering_5: {
    label: 'volatility clustering at lag 5',
    unit: 'number',
    meaning: 'The autocorrelation of squared returns over each `return_window`, at a lag of 5.',
    undefinedWhen: FEW_WINDOWS,
  },
  fractal_dimension: {
    label: 'fractal dimension of the price',
    unit: 'number',
    meaning:
      'How rough the path of the log price is, estimated from its variogram at lags of one and two steps. It is ' +
      '1.5 for a random walk, and higher if moves tend to reverse.',
    undefinedWhen: 'the price did not move',
  },
} satisfies MetricTable;

export function hasPricePath(scenario: ScenarioPlan, venue: VenuePlan): boolean {
  return scenario.price_path || venue.matching.kind === 'dealer';
}

export const PRICE_PATH_METRICS = {
  continuity: {
    label: 'price continuity',
    unit: 'fraction',
    meaning: "The share of trades whose price is within `continuity_within` of the previous trade's price.",
    undefinedWhen: FEW_TRADES,
  },
  total_price_change: {
    label: 'total price change',
    unit: 'money',
    meaning: 'The sum of the absolute price changes from one trade to the next.',
    undefinedWhen: FEW_TRADES,
  },
  mean_price_change: {
    label: 'mean price change',
    unit: 'money',
    shown: 'per_share',
    meaning: 'The average absolute price change from one trade to the next.',
    undefinedWhen: FEW_TRADES,
  },
  weighted_total_price_change: {
    label: 'value-weighted total price change',
    unit: 'money',
    meaning:
      'The sum of the absolute price changes from one trade to the next. Each is weighted by the value of its trade, divided by the average value of a trade.',
    undefinedWhen: FEW_TRADES,
  },
  weighted_mean_price_change: {
    label: 'value-weighted mean price change',
    unit: 'money',
    shown: 'per_share',
    meaning: 'The average absolute price change from one trade to the next, weighted by the value of each trade.',
    undefinedWhen: FEW_TRADES,
  },
  price_drift: {
    label: 'price drift per trade',
    unit: 'money',
    shown: 'per_share',
    meaning: 'The average price change from one trade to the next, with falls counted as negative.',
    undefinedWhen: FEW_TRADES,
  },
  price_change_deviation: {
    label: 'standard deviation of price changes',
    unit: 'money',
    shown: 'per_share',
    meaning: 'The standard deviation of the price changes from one trade to the next.',
    undefinedWhen: FEW_TRADES,
  },
  weighted_mean_price: {
    label: 'volume-weighted average price',
    unit: 'money',
    meaning: 'The average trade price, weighted by the shares in each trade.',
    undefinedWhen: FEW_TRADES,
  },
  price_deviation: {
    label: 'standard deviation of the price',
    unit: 'money',
    meaning: 'The standard deviation of trade prices, weighted by the shares in each trade.',
    undefinedWhen: FEW_TRADES,
  },
  largest_price_deviation: {
    label: 'largest price deviation',
    unit: 'money',
    meaning: "The largest distance between a trade's price and the volume-weighted average price.",
    undefinedWhen: FEW_TRADES,
  },
  largest_spread: {
    label: 'widest quoted spread',
    unit: 'money',
    shown: 'per_share',
    meaning: 'The widest quoted spread at the end of a step.',
    undefinedWhen: NEVER_TWO_SIDED,
  },
} satisfies MetricTable;

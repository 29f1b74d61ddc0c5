/** The metrics of all venues together by which a market is compared with real ones. */
import { NO_COSTS } from './costs.js';
import type { MetricTable } from './metric.js';

const FEW_WINDOWS = 'the midpoint did not move, or too few windows follow the warm-up';

/** Where an order is meant, it is all the trades of one taker on one side in a row, within one step. */
export const REALISM_METRICS = {
  daily_volume: {
    label: 'daily volume',
    unit: 'shares',
    meaning: 'The shares traded on all venues after the warm-up, for each `day`.',
    undefinedWhen: 'the scenario sets no `day`',
  },
  realized_volatility: {
    label: 'realized daily volatility',
    unit: 'fraction',
    meaning: "The root mean square of the midpoint's log returns over each `return_window`, scaled to a `day`.",
    undefinedWhen: 'the scenario sets no `day`, or fewer than two windows with a midpoint follow the warm-up',
  },
  kurtosis: {
    label: 'excess kurtosis of returns',
    unit: 'number',
    meaning:
      "The excess kurtosis of the midpoint's log returns over each `return_window`. It is 0 for a normal " +
      'distribution, and higher where large moves are more common.',
    undefinedWhen: FEW_WINDOWS,
  },
  clustering: {
    label: 'volatility clustering',
    unit: 'number',
    meaning:
      "The autocorrelation of the midpoint's squared log returns over each `return_window`, at a lag of 1. It is " +
      'positive if large moves tend to follow large moves.',
    undefinedWhen: FEW_WINDOWS,
  },
  sign_memory: {
    label: 'autocorrelation of order signs',
    unit: 'number',
    meaning: 'The autocorrelation of the directions of the orders that take liquidity, at a lag of 10 orders.',
    undefinedWhen: 'there were no more than 20 such orders, or all were on one side',
  },
  impact_exponent: {
    label: 'exponent of price impact',
    unit: 'number',
    meaning:
      'The elasticity of price impact with respect to the size of a marketable order. It is 0 if size does not ' +
      'matter, and 1 if impact is proportional to size. It is estimated by comparing the larger half of the orders ' +
      'with the smaller half.',
    undefinedWhen: 'the orders are all of about one size, or the mean impact of either half is not positive',
  },
  book_shape: {
    label: 'ratio of depth behind to depth at the best price',
    unit: 'number',
    meaning:
      "The average depth at each of the next three occupied prices behind a venue's best price, divided by the depth at the best price.",
    undefinedWhen: 'no venue ever had orders at two prices on one side',
  },
  realized_over_effective: {
    label: 'ratio of realized to effective spread',
    unit: 'number',
    meaning:
      'The realized spread divided by the effective spread. It is the fraction of the spread that makers keep after the `horizon`.',
    undefinedWhen: NO_COSTS,
  },
  cancel_to_trade: {
    label: 'cancel-to-trade ratio',
    unit: 'number',
    meaning: 'The number of cancellations divided by the number of trades, on all venues.',
    undefinedWhen: 'nothing traded',
  },
} satisfies MetricTable;

/** The metrics of a market whose `asset` has a `value`. */
import type { ScenarioPlan } from '../run-plan.js';
import type { MetricTable } from './metric.js';

const NO_DAY = 'the scenario sets no `day`';

export const SURPLUS_METRICS = {
  surplus: {
    label: 'surplus',
    unit: 'money',
    meaning:
      'What the population gained on its trades, measured against the fair value at the time and including any ' +
      'private value. The fees, commission, tax and private costs that it bore are subtracted.',
  },
  daily_surplus: {
    label: 'daily surplus',
    unit: 'money',
    meaning: 'Its surplus for each `day`.',
    undefinedWhen: NO_DAY,
  },
} satisfies MetricTable;

export const WELFARE_METRICS = {
  gains_from_trade: {
    label: 'total surplus',
    unit: 'money',
    meaning:
      "The gains from trade: the buyers' private values less the sellers', summed over all shares traded, less any " +
      'private costs. Traders, venues, brokers and the tax collector share this amount among them.',
  },
  daily_gains_from_trade: {
    label: 'daily total surplus',
    unit: 'money',
    meaning: 'The gains from trade for each `day`.',
    undefinedWhen: NO_DAY,
  },
  daily_tax_revenue: {
    label: 'daily tax revenue',
    unit: 'money',
    meaning: 'The transaction tax collected for each `day`.',
    undefinedWhen: NO_DAY,
  },
  pricing_error: {
    label: 'pricing error',
    unit: 'money',
    shown: 'per_share',
    meaning:
      'How far the price lags the value. It is the distance between the fair value and the latest midpoint over all venues, averaged over time.',
  },
} satisfies MetricTable;

export const DEVIANT_METRICS = {
  deviant_surplus: {
    label: 'surplus of the agent that deviates',
    unit: 'money',
    meaning: 'The surplus of the one agent that tries another value of a setting.',
  },
} satisfies MetricTable;

/** How many days the totals of a run cover. */
export function daysInTotals({ day, length, warmup, totals }: ScenarioPlan): number | null {
  return day === null ? null : (length - (totals === 'after_warmup' ? warmup : 0)) / day;
}

/** The metrics that a market has only where some arm of its study has a use for them. */
import { controlsPrices } from '../halts.js';
import { roundLotIn } from '../lots.js';
import { phasesOf } from '../periods.js';
import type { MetricGroup, MarketPlan } from '../run-plan.js';
import { isLit } from '../venue/off-book.js';
import type { MetricTable } from './metric.js';

const NO_TRADES = 'nothing traded after the warm-up';
const NO_QUOTE = 'no such trade after the warm-up had a bid and an ask, not crossed, before it';

export const VENUE_HALT_METRICS = {
  halts: { label: 'number of halts', unit: 'count', meaning: 'How often the venue was halted or, if dark, suspended.' },
  halted_time: {
    label: 'time halted',
    unit: 'steps',
    meaning: 'The time after the warm-up for which the venue was halted or, if dark, suspended.',
  },
} satisfies MetricTable;

export const CRASH_METRICS = {
  largest_fall: {
    label: 'largest drop in price',
    unit: 'fraction',
    meaning: 'The largest fall in the price of a trade, on any venue, from an earlier high after the warm-up.',
    undefinedWhen: NO_TRADES,
  },
  recovery_time: {
    label: 'time to recover',
    unit: 'steps',
    meaning:
      'The time from the low point of the largest fall until the best bid, outside a halt, had recovered three ' +
      'quarters of the fall. If it never did, this is the time until the run ended.',
    undefinedWhen: NO_TRADES,
  },
  recovered: {
    label: 'share of runs with a recovery',
    unit: 'fraction',
    meaning:
      'The share of runs in which the best bid recovered three quarters of the largest fall. In a single run it is either 100% or 0%.',
    undefinedWhen: NO_TRADES,
  },
  halts: {
    label: 'number of halts',
    unit: 'count',
    meaning:
      'The number of halts, pauses and volatility auctions. One that stops all venues counts once, with its extensions.',
  },
  halted_time: {
    label: 'time halted',
    unit: 'steps',
    meaning: 'The time after the warm-up in which any lit venue was halted.',
  },
} satisfies MetricTable;

/** For a population, they cover its trades as taker. */
export const EXECUTION_METRICS = {
  price_improvement: {
    label: 'price improvement',
    unit: 'money',
    shown: 'per_share',
    meaning:
      "How much better the taker's price was than the best consolidated quote, averaged over the shares traded. A " +
      'worse price counts as negative. For a population, only its trades as taker count.',
    undefinedWhen: NO_QUOTE,
  },
  effective_over_quoted: {
    label: 'ratio of effective to quoted spread',
    unit: 'fraction',
    meaning:
      'The effective spread divided by the consolidated quoted spread just before each trade, as in Rule 605. For ' +
      'a population, only its trades as taker count.',
    undefinedWhen: NO_QUOTE,
  },
} satisfies MetricTable;

export const OFF_BOOK_METRICS = {
  dark_share: {
    label: 'dark share',
    unit: 'fraction',
    meaning: 'The share of the volume that traded on dark venues, which are those with `matching = midpoint`.',
    undefinedWhen: 'nothing traded',
  },
  off_book_share: {
    label: 'share of volume off the lit book',
    unit: 'fraction',
    meaning: 'The share of the volume that traded on dark venues, with wholesalers or in retail auctions.',
    undefinedWhen: 'nothing traded',
  },
  spread_with_odd_lots: {
    label: 'quoted spread with odd lots',
    unit: 'money',
    shown: 'per_share',
    meaning: 'The quoted spread over all venues, counting orders of any size.',
    undefinedWhen: 'there was never both a bid and an ask, not crossed, after the warm-up',
  },
} satisfies MetricTable;

export const DUTY_METRICS = {
  duty_time: {
    label: 'share of time quoted as required',
    unit: 'fraction',
    meaning: "The share of the checks at which an agent's quotes met its duty, over all agents that have the duty.",
    undefinedWhen: 'no check was made',
  },
  duty_compliance: {
    label: 'rate of compliance',
    unit: 'fraction',
    meaning:
      'The share of the periods in which an agent passed enough checks to meet its duty, over all agents that have the duty.',
    undefinedWhen: 'no period of the duty ended',
  },
} satisfies MetricTable;

const NEEDS: Record<MetricGroup, (market: MarketPlan) => boolean> = {
  crashes: (market) =>
    controlsPrices(market) || market.signals.some(({ shocks }) => Array.isArray(shocks) && shocks.length > 0),
  execution_quality: (market) => !market.venues.every(isLit) || market.rules.trade_at || roundLotIn(market) > 1,
};

/** Those that it asks for, and those that its rules call for. */
export function groupsIn(market: MarketPlan): MetricGroup[] {
  const groups = Object.keys(NEEDS) as MetricGroup[];
  return groups.filter((group) => market.scenario.also_measure.includes(group) || phasesOf(market).some(NEEDS[group]));
}

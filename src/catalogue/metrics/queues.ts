/** What happens to the market orders on a dealer venue. */
import type { MetricTable } from './metric.js';

const NONE_FILLED = 'no order that arrived after the warm-up was filled completely';

export const QUEUE_METRICS = {
  mean_wait: {
    label: 'mean wait for a fill',
    unit: 'steps',
    meaning: "The time from a market order's arrival to its last fill. Orders that never finish are left out.",
    undefinedWhen: NONE_FILLED,
  },
  wait_deviation: {
    label: 'standard deviation of the wait',
    unit: 'steps',
    meaning: "The standard deviation of the time from a market order's arrival to its last fill.",
    undefinedWhen: NONE_FILLED,
  },
  delayed_orders: {
    label: 'share of orders delayed',
    unit: 'fraction',
    meaning: 'The share of finished market orders that had to wait.',
    undefinedWhen: NONE_FILLED,
  },
  queues_formed: {
    label: 'number of queues formed',
    unit: 'count',
    meaning: 'How often an order had to wait when none was waiting.',
  },
  queue_length: {
    label: 'mean queue length',
    unit: 'number',
    meaning: 'The number of orders waiting, averaged over steps.',
  },
  longest_queue: { label: 'longest queue', unit: 'count', meaning: 'The most orders that waited at once.' },
  unfilled_orders: {
    label: 'number of unfilled orders',
    unit: 'count',
    meaning: 'The orders still waiting when the run ended.',
  },
  unfilled_volume: {
    label: 'unfilled volume',
    unit: 'shares',
    meaning: 'The unfilled shares of the orders that were still waiting when the run ended.',
  },
  trades_per_order: {
    label: 'number of trades per order',
    unit: 'number',
    meaning: 'The average number of quotes with which a completed market order traded.',
    undefinedWhen: NONE_FILLED,
  },
  split_orders: {
    label: 'share of orders split',
    unit: 'fraction',
    meaning: 'The share of finished market orders that were filled from several quotes.',
    undefinedWhen: NONE_FILLED,
  },
  crosses: {
    label: 'number of trades between quotes',
    unit: 'count',
    meaning: 'The number of trades between two quotes.',
  },
} satisfies MetricTable;

import { orders } from '../book/orders.js';
import type { Clock } from '../clock/clock.js';
import type { Venue } from '../venue/venue.js';
import { ratio, type Metric } from './metric.js';
import { Moments } from './moments.js';

/** What happens to the market orders on a dealer venue. */
export class QueueMeter {
  length = 0;
  /** The step at which the order at its front arrived. */
  oldest = 0;
  longest = 0;
  formed = 0;
  /** Its length, summed over the ends of the measured steps. */
  lengthOverTime = 0;
  crosses = 0;
  readonly waits = new Moments();
  delayed = 0;
  trades = 0;
  split = 0;

  constructor(private readonly clock: Clock) {}

  joined(): void {
    if (this.length === 0) this.formed++;
    this.longest = Math.max(this.longest, ++this.length);
    this.lengthOverTime += this.clock.measured(this.clock.step, this.clock.length);
  }

  left(): void {
    this.length--;
    this.lengthOverTime -= this.clock.measured(this.clock.step, this.clock.length);
  }

  completed(since: number, quotesHit: number): void {
    if (since <= this.clock.warmup) return;
    this.waits.add(this.clock.step - since);
    this.delayed += +(this.clock.step > since);
    this.trades += quotesHit;
    this.split += +(quotesHit > 1);
  }
}

function ofQueue(
  info: Omit<Metric<Venue>, 'value'>,
  value: (queue: QueueMeter, venue: Venue) => number | null,
): Metric<Venue> {
  return { ...info, value: (venue) => (venue.matching.queue ? value(venue.matching.queue, venue) : null) };
}

const undefinedWhen = 'no order that arrived after the warm-up was filled completely';

export const QUEUE_METRICS: Metric<Venue>[] = [
  ofQueue(
    {
      name: 'mean_wait',
      unit: 'steps',
      meaning: "The time from a market order's arrival to its last fill. Orders that never finish are left out.",
      undefinedWhen,
    },
    ({ waits }) => waits.mean(),
  ),
  ofQueue(
    { name: 'wait_deviation', unit: 'steps', meaning: 'The standard deviation of that wait.', undefinedWhen },
    ({ waits }) => waits.deviation(),
  ),
  ofQueue(
    {
      name: 'delayed_orders',
      unit: 'fraction',
      meaning: 'The share of finished market orders that had to wait.',
      undefinedWhen,
    },
    (queue) => ratio(queue.delayed, queue.waits.weight),
  ),
  ofQueue(
    { name: 'queues_formed', unit: 'count', meaning: 'How often an order had to wait when none was waiting.' },
    ({ formed }) => formed,
  ),
  ofQueue(
    { name: 'queue_length', unit: 'number', meaning: 'The number of orders waiting, averaged over steps.' },
    (queue, { market: { clock } }) => ratio(queue.lengthOverTime, clock.measured(1, clock.length)),
  ),
  ofQueue(
    { name: 'longest_queue', unit: 'count', meaning: 'The most orders that waited at once.' },
    ({ longest }) => longest,
  ),
  ofQueue(
    { name: 'unfilled_orders', unit: 'count', meaning: 'The orders still waiting when the run ended.' },
    ({ length }) => length,
  ),
  ofQueue(
    { name: 'unfilled_volume', unit: 'shares', meaning: 'The shares that those orders still wanted.' },
    (_, { matching }) => (matching.unfilled?.() ?? []).reduce((sum, order) => sum + orders.size(order), 0),
  ),
  ofQueue(
    {
      name: 'trades_per_order',
      unit: 'number',
      meaning: 'The quotes that a finished market order traded with, on average.',
      undefinedWhen,
    },
    (queue) => ratio(queue.trades, queue.waits.weight),
  ),
  ofQueue(
    {
      name: 'split_orders',
      unit: 'fraction',
      meaning: 'The share of finished market orders that were filled from several quotes.',
      undefinedWhen,
    },
    (queue) => ratio(queue.split, queue.waits.weight),
  ),
  ofQueue(
    { name: 'crosses', unit: 'count', meaning: 'The number of trades between two quotes.' },
    ({ crosses }) => crosses,
  ),
];

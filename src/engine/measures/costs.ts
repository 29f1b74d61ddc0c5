import type { Clock } from '../clock/clock.js';
import { direction, type Side } from '../side.js';
import type { Venue } from '../venue/venue.js';
import { ratio, type Metric } from './metric.js';

/** The fields of a trade that is waiting for its horizon. */
const DUE = 0;
const SIGNED_SIZE = 1;
const PRICE = 2;
const MIDPOINT = 3;
const FIELDS = 4;

/**
 * What trades cost those who took liquidity. A trade counts once the midpoint a horizon later is known, and only if
 * both midpoints exist. All three measures thus cover the same trades, and effective = impact + realized.
 */
export class CostMeter {
  shares = 0;
  effective = 0;
  impact = 0;
  private waiting = new Float64Array(64 * FIELDS);
  private first = 0;
  private end = 0;

  constructor(
    private readonly clock: Clock,
    private readonly horizon: number,
  ) {}

  traded(takerSide: Side, price: number, size: number, midpoint: number): void {
    const due = this.clock.step + this.horizon;
    if (this.clock.step <= this.clock.warmup || due > this.clock.length || Number.isNaN(midpoint)) return;
    if (this.end === this.waiting.length) this.makeRoom();
    const { waiting, end } = this;
    waiting[end + DUE] = due;
    waiting[end + SIGNED_SIZE] = direction(takerSide) * size;
    waiting[end + PRICE] = price;
    waiting[end + MIDPOINT] = midpoint;
    this.end += FIELDS;
  }

  private makeRoom(): void {
    const { waiting, first, end } = this;
    if (first < end / 2) {
      this.waiting = new Float64Array(end * 2);
      this.waiting.set(waiting);
    }
    this.waiting.copyWithin(0, first, end);
    this.first = 0;
    this.end = end - first;
  }

  stood(venue: Venue, until: number): void {
    const { waiting } = this;
    for (; this.first < this.end && waiting[this.first + DUE] <= until; this.first += FIELDS) {
      const later = venue.midpoint();
      if (Number.isNaN(later)) continue;
      const signedSize = waiting[this.first + SIGNED_SIZE];
      const before = waiting[this.first + MIDPOINT];
      this.shares += Math.abs(signedSize);
      this.effective += 2 * signedSize * (waiting[this.first + PRICE] - before);
      this.impact += 2 * signedSize * (later - before);
    }
  }
}

const NO_TRADE = 'no trade after the warm-up had a midpoint both before it and a horizon later';

export const COST_METRICS: Metric<Venue>[] = [
  {
    name: 'effective_spread',
    unit: 'money',
    meaning: 'Twice the distance from the midpoint before an order to the price that it paid, averaged over shares.',
    undefinedWhen: NO_TRADE,
    value: ({ meters: { costs } }) => ratio(costs.effective, costs.shares),
  },
  {
    name: 'realized_spread',
    unit: 'money',
    meaning: 'The effective spread less the price impact: what the resting side keeps.',
    undefinedWhen: NO_TRADE,
    value: ({ meters: { costs } }) => ratio(costs.effective - costs.impact, costs.shares),
  },
  {
    name: 'price_impact',
    unit: 'money',
    meaning: "Twice the midpoint's move in the order's direction over the `horizon`, averaged over shares.",
    undefinedWhen: NO_TRADE,
    value: ({ meters: { costs } }) => ratio(costs.impact, costs.shares),
  },
];

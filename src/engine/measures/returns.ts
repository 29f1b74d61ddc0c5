import { ln } from '../portable.js';
import type { Venue } from '../venue/venue.js';
import type { Metric } from './metric.js';

/** The log returns of a price over back-to-back windows, the first of which opens when the warm-up ends. */
export class Returns {
  private count = 0;
  /** Sums of the first four powers. Returns are near zero on average, so little is lost by not centring them. */
  private sum1 = 0;
  private sum2 = 0;
  private sum3 = 0;
  private sum4 = 0;
  /** The step at whose end the price is next read. */
  private due: number;
  private opened = false;
  private previous = NaN;

  constructor(
    private readonly window: number,
    warmup: number,
  ) {
    this.due = Math.max(1, warmup);
  }

  /** The price has stood at `price` until the end of step `until`. It is NaN while the market has shown none. */
  stood(price: number, until: number): void {
    if (until < this.due) return;
    const readings = until === this.due ? 1 : Math.floor((until - this.due) / this.window) + 1;
    this.due += readings * this.window;
    if (Number.isNaN(price)) return;
    this.count += this.opened ? readings : readings - 1;
    if (this.opened && price !== this.previous) this.add(ln(price / this.previous));
    this.opened = true;
    this.previous = price;
  }

  private add(value: number): void {
    const square = value * value;
    this.sum1 += value;
    this.sum2 += square;
    this.sum3 += square * value;
    this.sum4 += square * square;
  }

  /** The sample standard deviation. */
  deviation(): number | null {
    const { count, sum1, sum2 } = this;
    return count < 2 ? null : Math.sqrt(Math.max(0, sum2 - (sum1 * sum1) / count) / (count - 1));
  }

  excessKurtosis(): number | null {
    const { count } = this;
    const mean = this.sum1 / count;
    const squared = mean * mean;
    const second = this.sum2 / count - squared;
    if (count < 4 || second <= 0) return null;
    const fourth = (this.sum4 - 4 * mean * this.sum3 + 6 * squared * this.sum2) / count - 3 * squared * squared;
    return fourth / (second * second) - 3;
  }
}

export const RETURN_METRICS: Metric<Venue>[] = [
  {
    name: 'volatility',
    unit: 'fraction',
    meaning: 'The standard deviation of the one-step log returns of the reference price.',
    undefinedWhen: 'the venue had no price for at least three steps after the warm-up',
    value: ({ meters }) => meters.stepReturns.deviation(),
  },
  {
    name: 'daily_volatility',
    unit: 'fraction',
    meaning: 'The standard deviation of the log returns of the reference price over each `day`.',
    undefinedWhen: 'the scenario sets no `day`, or fewer than two days with a price follow the warm-up',
    value: ({ meters }) => meters.dayReturns?.deviation() ?? null,
  },
  {
    name: 'kurtosis',
    unit: 'number',
    meaning: 'The excess kurtosis of log returns over each `return_window`: 0 for the bell curve, more for fat tails.',
    undefinedWhen: 'the price did not move, or fewer than four windows follow the warm-up',
    value: ({ meters }) => meters.windowReturns.excessKurtosis(),
  },
];

import { ln, lnRatio } from '../portable.js';
import type { Venue } from '../venue/venue.js';
import type { Metric } from './metric.js';

export const LAGS = 5;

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
  /** The latest returns that were not zero, newest first, and their places in the series. */
  private readonly recent = new Float64Array(LAGS);
  private readonly places = new Float64Array(LAGS).fill(-Infinity);
  /** The sum of the products of neighbouring returns, and for each lag that of squared returns. */
  private neighbours = 0;
  private readonly squareProducts = new Float64Array(LAGS + 1);

  constructor(
    private readonly window: number,
    warmup: number,
    private readonly lags: number,
  ) {
    this.due = Math.max(1, warmup);
  }

  /** The price has stood at `price` until the end of step `until`. It is NaN while the market has shown none. */
  stood(price: number, until: number): void {
    if (until < this.due) return;
    const readings = until === this.due ? 1 : Math.floor((until - this.due) / this.window) + 1;
    this.due += readings * this.window;
    if (Number.isNaN(price)) return;
    if (this.opened && price !== this.previous) this.add(lnRatio(price, this.previous));
    this.count += this.opened ? readings : readings - 1;
    this.opened = true;
    this.previous = price;
  }

  private add(value: number): void {
    const square = value * value;
    this.sum1 += value;
    this.sum2 += square;
    this.sum3 += square * value;
    this.sum4 += square * square;
    const { recent, places, count } = this;
    if (places[0] === count - 1) this.neighbours += value * recent[0];
    for (let index = this.lags - 1; index >= 0; index--) {
      const lag = count - places[index];
      if (lag <= this.lags) this.squareProducts[lag] += square * recent[index] * recent[index];
      recent[index] = index > 0 ? recent[index - 1] : value;
      places[index] = index > 0 ? places[index - 1] : count;
    }
  }

  /** The autocorrelation of squared returns. */
  clustering(lag: number): number | null {
    const { count } = this;
    const meanSquare = this.sum2 / count;
    const variance = this.sum4 / count - meanSquare * meanSquare;
    if (count <= 2 * lag || variance <= 1e-12 * meanSquare * meanSquare) return null;
    return (this.squareProducts[lag] / (count - lag) - meanSquare * meanSquare) / variance;
  }

  /** From the mean squared change over one window and over two. */
  fractalDimension(): number | null {
    const growth = 2 + (2 * this.neighbours) / this.sum2;
    return this.count > 2 && growth > 0 ? 2 - ln(growth) / (2 * ln(2)) : null;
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
  ...Array.from({ length: LAGS }, (_, index): Metric<Venue> => ({
    name: `clustering_${index + 1}`,
    unit: 'number',
    meaning: `The autocorrelation of squared returns over each \`return_window\`, at a lag of ${index + 1}.`,
    undefinedWhen: 'the price did not move, or too few windows follow the warm-up',
    value: ({ meters }) => meters.windowReturns.clustering(index + 1),
  })),
  {
    name: 'fractal_dimension',
    unit: 'number',
    meaning:
      'The roughness of the log price, by the variogram at lags of one and two steps: 1.5 for a random walk, more if moves reverse.',
    undefinedWhen: 'the price did not move',
    value: ({ meters }) => meters.stepReturns.fractalDimension(),
  },
];

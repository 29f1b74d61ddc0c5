import { NO_LEVEL } from '../book/book-side.js';
import type { ScenarioPlan } from '../run-plan.js';
import { away, BUY, SELL, type Side } from '../side.js';
import type { Venue } from '../venue/venue.js';
import { Histogram } from './histogram.js';
import type { Metric } from './metric.js';

export function levelsOf(scenario: ScenarioPlan): number[] {
  return [...scenario.depth_levels].sort((a, b) => a - b);
}

/** The shares near the best price, for each of the scenario's `depth_levels`. */
export class DepthMeter {
  private readonly distances: number[];
  /** By side, then by depth level. */
  private readonly histograms: Histogram[][];
  /** By depth level, for both sides added together. */
  private readonly totals: Histogram[];
  private readonly sums: Float64Array;

  constructor(scenario: ScenarioPlan) {
    this.distances = levelsOf(scenario).map((level) => (level - 1) * scenario.depth_step);
    this.histograms = [SELL, BUY].map(() => this.distances.map(() => new Histogram()));
    this.totals = this.distances.map(() => new Histogram());
    this.sums = new Float64Array(this.distances.length);
  }

  stood(venue: Venue, steps: number): void {
    if (this.distances.length === 0) return;
    this.count(venue, BUY, steps);
    this.count(venue, SELL, steps);
    for (let index = 0; index < this.sums.length; index++) {
      this.totals[index].add(this.sums[index], steps);
      this.sums[index] = 0;
    }
  }

  private count(venue: Venue, side: Side, steps: number): void {
    const { grid } = venue;
    const book = venue.books[side];
    const best = venue.quote(side);
    let depth = venue.quoteSize(side);
    let level = best === NO_LEVEL ? NO_LEVEL : book.behind(best);
    for (let index = 0; index < this.distances.length; index++) {
      while (level !== NO_LEVEL && (grid.price(level) - grid.price(best)) * away(side) <= this.distances[index]) {
        depth += book.sizeAt(level);
        level = book.behind(level);
      }
      this.histograms[side][index].add(depth, steps);
      this.sums[index] += depth;
    }
  }

  medianOfAverage(index: number): number | null {
    const total = this.totals[index].median();
    return total === null ? null : total / 2;
  }

  averageOfMedians(index: number): number | null {
    const [asks, bids] = this.histograms.map((side) => side[index].median());
    return asks === null || bids === null ? null : (asks + bids) / 2;
  }
}

/** The two differ only in the order of averaging, which matters where depth is a few shares. */
export function depthMetrics(levels: readonly (number | string)[]): Metric<Venue>[] {
  return levels.flatMap((level, index): Metric<Venue>[] => {
    const shares = `The shares within (${level} - 1) times \`depth_step\` of the best price`;
    return [
      {
        name: `depth_${level}`,
        unit: 'shares',
        meaning: `${shares}: the median over steps, then averaged over the two sides.`,
        value: ({ meters }) => meters.depth.averageOfMedians(index),
      },
      {
        name: `two_sided_depth_${level}`,
        unit: 'shares',
        meaning: `${shares}: averaged over the two sides, then the median over steps.`,
        value: ({ meters }) => meters.depth.medianOfAverage(index),
      },
    ];
  });
}

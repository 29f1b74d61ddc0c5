import { NO_LEVEL } from '../book/book-side.js';
import type { ScenarioPlan } from '../run-plan.js';
import { away, BUY, SELL, type Side } from '../side.js';
import type { Venue } from '../venue/venue.js';
import { Histogram } from './histogram.js';
import type { Metric } from './metric.js';

function levelsOf(scenario: ScenarioPlan): number[] {
  return [...scenario.depth_levels].sort((a, b) => a - b);
}

/** The shares near the best price, for each of the scenario's `depth_levels`. */
export class DepthMeter {
  private readonly distances: number[];
  /** By side, then by depth level. */
  private readonly histograms: Histogram[][];

  constructor(scenario: ScenarioPlan) {
    this.distances = levelsOf(scenario).map((level) => (level - 1) * scenario.depth_step);
    this.histograms = [SELL, BUY].map(() => this.distances.map(() => new Histogram()));
  }

  stood(venue: Venue, steps: number): void {
    if (this.distances.length === 0) return;
    this.count(venue, BUY, steps);
    this.count(venue, SELL, steps);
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
    }
  }

  median(index: number): number | null {
    const [asks, bids] = this.histograms.map((side) => side[index].median());
    return asks === null || bids === null ? null : (asks + bids) / 2;
  }
}

export function depthMetric(level: number | string, index: number): Metric<Venue> {
  return {
    name: `depth_${level}`,
    unit: 'shares',
    meaning:
      `The shares within (${level} - 1) times \`depth_step\` of the best price: the median over steps, ` +
      'averaged over the two sides.',
    value: ({ meters }) => meters.depth.median(index),
  };
}

export function depthMetrics(scenario: ScenarioPlan): Metric<Venue>[] {
  return levelsOf(scenario).map(depthMetric);
}

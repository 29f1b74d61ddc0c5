import { NO_ORDER, orders, type Order } from '../../book/orders.js';
import { LIMITS } from '../../limits.js';
import { ln } from '../../portable.js';
import { opposite, type Side } from '../../side.js';
import type { Trader } from '../../traders/trader.js';
import type { VenueWatcher } from '../../venue/venue.js';

/** Market orders are remembered in bins, each this much wider than the one before. */
const BIN_WIDTH = ln(1.05);
/** How much smaller and larger the two trial sizes are. */
const TRIAL = 0.1;
/** How much of its earlier reviews a learner carries into the next. */
const MEMORY = 0.75;

/** The sizes of the market orders that a venue has had, which all can see. It also calls the learners' reviews. */
export class Tape implements VenueWatcher {
  readonly learners: Learner[] = [];
  readonly counts: number[] = [];
  readonly sums: number[] = [];
  seen = 0;

  marketOrder(side: Side, size: number): void {
    const bin = Math.floor(ln(size) / BIN_WIDTH);
    this.counts[bin] = (this.counts[bin] ?? 0) + 1;
    this.sums[bin] = (this.sums[bin] ?? 0) + size;
    this.seen++;
    for (const learner of this.learners) if (this.seen >= learner.nextReview) learner.review(opposite(side), this);
  }
}

/**
 * Finds the order size that brings its fills closest to what it wants, and knows no formula for it. Now and then, as a
 * market order is about to meet its own, it puts three sizes through the venue's allocation rule, with the queue as it
 * stands and every market order seen so far. It then moves towards the bottom of the parabola through the three losses.
 */
export class Learner {
  size: number;
  nextReview: number;
  order: Order = NO_ORDER;
  private curvature = 0;

  constructor(
    private readonly me: Trader,
    private readonly wanted: number,
    private readonly reviewEvery: number,
  ) {
    this.size = wanted;
    this.nextReview = reviewEvery;
  }

  review(side: Side, tape: Tape): void {
    if (this.order === NO_ORDER || orders.side(this.order) !== side) return;
    this.nextReview = tape.seen + this.reviewEvery;
    const now = Math.round(this.size);
    const step = Math.max(1, Math.round(now * TRIAL));
    const [smaller, same, larger] = [Math.max(0, now - step), now, now + step].map((size) =>
      this.lossAt(size, side, tape),
    );
    this.curvature = MEMORY * this.curvature + Math.max(0, smaller - 2 * same + larger) / (step * step);
    const slope = (larger - smaller) / (2 * step);
    const move = slope === 0 ? 0 : Math.max(-step, Math.min(step, slope / this.curvature));
    this.size = Math.max(1, Math.min(LIMITS.orderSize, this.size - move));
  }

  /** The mean squared gap between its fill and what it wants. */
  private lossAt(size: number, side: Side, { counts, sums, seen }: Tape): number {
    const { allocation, books } = this.me.venue;
    const queue = allocation.queueAt(books[side], orders.level(this.order));
    const own = queue.owners.indexOf(this.me);
    queue.sizes[own] = size;
    const depth = queue.sizes.slice(0, queue.count).reduce((sum, each) => sum + each, 0);
    let loss = 0;
    counts.forEach((count, bin) => {
      const incoming = Math.round(sums[bin] / count);
      if (incoming < depth) allocation.share(queue, incoming);
      const gap = (incoming < depth ? queue.fills[own] : size) - this.wanted;
      loss += count * gap * gap;
    });
    return loss / seen;
  }
}

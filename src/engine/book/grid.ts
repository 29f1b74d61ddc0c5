import { LIMITS } from '../limits.js';
import { BUY, type Side } from '../side.js';
import type { TickRange } from './tick-table.js';

const TOO_HIGH = LIMITS.priceLevels + 1;

/** Rounds down. A place outside the grid gives a level at which the venue takes no order. */
function levelAt(place: number): number {
  if (place < 1) return 0;
  return place < TOO_HIGH ? place | 0 : TOO_HIGH;
}

/**
 * The prices at which a venue takes orders. They are numbered from 1, so one tick is one level, also across the edge
 * of a band, where a tick up and a tick down are different distances.
 */
export abstract class Grid {
  abstract price(level: number): number;
  /** The highest level whose price is not above `price`. */
  abstract floor(price: number): number;
  abstract has(price: number): boolean;
  abstract nearest(price: number): number;

  /** Rounds away from the market: a bid down and an ask up. */
  roundAway(side: Side, price: number): number {
    const level = this.floor(price);
    return this.price(level) === price ? level : level + 1 - side;
  }

  /** The first level that is worse than `price`. */
  behind(side: Side, price: number): number {
    const level = this.floor(price);
    return this.price(level) === price && side === BUY ? level - 1 : level + 1 - side;
  }
}

class EvenGrid extends Grid {
  private readonly perTick: number;

  constructor(private readonly tick: number) {
    super();
    this.perTick = 1 / tick;
  }

  price(level: number): number {
    return level * this.tick;
  }

  floor(price: number): number {
    return levelAt(price / this.tick);
  }

  has(price: number): boolean {
    return price % this.tick === 0;
  }

  nearest(price: number): number {
    return levelAt(price * this.perTick + 0.5);
  }
}

/** Evenly spaced prices, from `price` at `level` to `lastLevel`. */
interface Stretch {
  level: number;
  price: number;
  tick: number;
  lastLevel: number;
}

class BandedGrid extends Grid {
  private readonly stretches: Stretch[] = [];

  constructor(ranges: readonly TickRange[]) {
    super();
    for (const [index, { lowest, tick }] of ranges.entries()) {
      const level = (this.stretches.at(-1)?.lastLevel ?? -1) + 1;
      const first = Math.ceil(lowest / tick);
      const count = Math.ceil((ranges[index + 1]?.lowest ?? Infinity) / tick) - first;
      if (count > 0) this.stretches.push({ level, price: first * tick, tick, lastLevel: level + count - 1 });
    }
  }

  private stretchAt(key: 'level' | 'price', value: number): Stretch {
    let index = this.stretches.length - 1;
    while (index > 0 && this.stretches[index][key] > value) index--;
    return this.stretches[index];
  }

  price(level: number): number {
    const stretch = this.stretchAt('level', level);
    return stretch.price + (level - stretch.level) * stretch.tick;
  }

  floor(price: number): number {
    const stretch = this.stretchAt('price', price);
    return levelAt(Math.min(stretch.lastLevel, stretch.level + Math.floor((price - stretch.price) / stretch.tick)));
  }

  has(price: number): boolean {
    return this.price(this.floor(price)) === price;
  }

  nearest(price: number): number {
    const level = this.floor(price);
    return price - this.price(level) < this.price(level + 1) - price ? level : level + 1;
  }
}

export function gridOf(ranges: readonly TickRange[]): Grid {
  return ranges.length === 1 ? new EvenGrid(ranges[0].tick) : new BandedGrid(ranges);
}

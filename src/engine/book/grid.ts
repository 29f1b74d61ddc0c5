import { LIMITS } from '../limits.js';
import { BUY, type Side } from '../side.js';

const TOO_HIGH = LIMITS.priceLevels + 1;

/** Rounds down. A place outside the grid gives a level at which the venue takes no order. */
function levelAt(place: number): number {
  if (place < 1) return 0;
  return place < TOO_HIGH ? place | 0 : TOO_HIGH;
}

/** The prices at which a venue takes orders. They are numbered: level 1 is the lowest, and one tick is one level. */
export class Grid {
  private readonly perTick: number;

  constructor(private readonly tick: number) {
    this.perTick = 1 / tick;
  }

  price(level: number): number {
    return level * this.tick;
  }

  has(price: number): boolean {
    return price % this.tick === 0;
  }

  /** Rounds away from the market: a bid down and an ask up. */
  roundAway(side: Side, price: number): number {
    const level = levelAt(price / this.tick);
    return this.price(level) === price ? level : level + 1 - side;
  }

  /** The first level that is worse than `price`. */
  behind(side: Side, price: number): number {
    const level = levelAt(price / this.tick);
    return this.price(level) === price && side === BUY ? level - 1 : level + 1 - side;
  }

  nearest(price: number): number {
    return levelAt(price * this.perTick + 0.5);
  }
}

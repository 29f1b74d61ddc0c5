import { marketLevel, NO_LEVEL, type BookSide } from '../book/book-side.js';
import { away, BUY, SELL, type Side } from '../side.js';

/** A place in one side of a book, with the number of shares at better levels. */
class Cursor {
  level: number;
  before = 0;

  constructor(private readonly book: BookSide) {
    this.level = marketLevel(book.side);
  }

  /** Goes to the best level, and returns it. */
  toBest(): number {
    const best = this.book.best();
    this.level = best === NO_LEVEL ? marketLevel(this.book.side) : best;
    this.before = 0;
    return best;
  }

  changed(level: number, shares: number): void {
    if ((this.level - level) * away(this.book.side) > 0) this.before += shares;
  }

  /** The number of the last share at its level. */
  end(): number {
    return this.before + this.book.sizeAt(this.level);
  }

  /** Moves to the level that holds the share of this number, from 1 at the best, and returns it or `NO_LEVEL`. */
  seek(share: number): number {
    const { book } = this;
    while (this.before >= share) {
      this.level = book.ahead(this.level);
      this.before -= book.sizeAt(this.level);
    }
    for (let end = this.end(); end < share; end = this.end()) {
      const next = book.behind(this.level);
      if (next === NO_LEVEL) return NO_LEVEL;
      this.level = next;
      this.before = end;
    }
    return this.level;
  }
}

/**
 * What an auction would do to a book that may be crossed: pair the best bids with the best asks while they cross.
 * It is kept up as orders come and go, so one order costs a few steps however many are waiting.
 */
export class Crossing {
  /** The shares that would trade. */
  private volume = 0;
  private isStale = false;
  private readonly cursors: readonly Cursor[];
  /** By side: the best level that would remain, which may be that of market orders. */
  private readonly remaining = [NO_LEVEL, NO_LEVEL];

  constructor(private readonly books: readonly BookSide[]) {
    this.cursors = books.map((book) => new Cursor(book));
  }

  /** `shares` have been added at a level, or if negative taken from it. */
  changed(side: Side, level: number, shares: number): void {
    this.cursors[side].changed(level, shares);
    this.isStale = true;
  }

  /** For when the book has been uncrossed, perhaps by trades that it was not told of. */
  reset(): void {
    this.remaining[BUY] = this.cursors[BUY].toBest();
    this.remaining[SELL] = this.cursors[SELL].toBest();
    this.volume = 0;
    this.isStale = false;
  }

  shares(): number {
    if (this.isStale) this.update();
    return this.volume;
  }

  remainingLevel(side: Side): number {
    if (this.isStale) this.update();
    return this.remaining[side];
  }

  remainingSize(side: Side): number {
    return this.remainingLevel(side) === NO_LEVEL ? 0 : this.cursors[side].end() - this.volume;
  }

  /** The worst level that would trade, when some shares would. */
  marginalLevel(side: Side): number {
    const level = this.cursors[side].seek(this.shares());
    this.cursors[side].seek(this.volume + 1);
    return level;
  }

  private update(): void {
    const bestAsk = this.books[SELL].best();
    if (bestAsk === NO_LEVEL || !this.books[BUY].meets(bestAsk)) return this.reset();
    const asks = this.cursors[SELL];
    const bids = this.cursors[BUY];
    let { volume } = this;
    while (volume > 0) {
      const bid = bids.seek(volume);
      const ask = asks.seek(volume);
      if (bid === NO_LEVEL) volume = bids.end();
      else if (ask === NO_LEVEL) volume = asks.end();
      else if (bid < ask) volume = Math.max(bids.before, asks.before);
      else break;
    }
    for (;;) {
      const bid = (this.remaining[BUY] = bids.seek(volume + 1));
      const ask = (this.remaining[SELL] = asks.seek(volume + 1));
      if (bid === NO_LEVEL || ask === NO_LEVEL || bid < ask) break;
      volume = Math.min(bids.end(), asks.end());
    }
    this.volume = volume;
    this.isStale = false;
  }
}

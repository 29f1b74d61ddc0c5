import { arena } from '../arena.js';
import { bitsAbove, bitsBelow, highestBit, lowestBit } from '../bits.js';
import { BUY, type Side } from '../side.js';
import { NO_KEY, PageIndex } from './page-index.js';
import { LEVEL, NEXT, NO_ORDER, PREVIOUS, QUEUE, SIZE, type Order } from './orders.js';

/** A level is a price's number on the venue's tick grid. */
export const NO_LEVEL = -1;
const ALL_BITS = 0x3fffffff;
/** The rank of the best level of an empty side: worse than any. */
const EMPTY = ALL_BITS + 1;

/** A queue's head is two links and, as a double, the shares in the queue. */
const HEAD = 4;
/** A page is a mask of the queues that hold orders, a spare word, and the heads of 32 neighbouring queues. */
const FIRST_HEAD = 2;
const PAGE = FIRST_HEAD + 32 * HEAD;
const CACHED_PAGES = 2048;

/** The level at which a market order stands: ahead of every limit order on its side. */
export function marketLevel(side: Side): number {
  return side === BUY ? ALL_BITS : 0;
}

/**
 * The bids or the asks of one venue: a first-in queue at each level. Adding and removing an order take constant time.
 *
 * Inside, levels are turned into ranks, which count from the best possible price on either side. Pages exist only
 * where there are orders, so a sparse book stays small, and a small cache finds those near the touch in one look.
 */
export class BookSide {
  /** The shares that have left the best level, by any means, other than those of market orders. */
  leftBest = 0;
  private readonly flip: number;
  private readonly index = new PageIndex();
  /** The offset of pairs of a page's key and its offset. Zeros say that page 0 is absent, which is true at first. */
  private readonly cache = arena.reserve(2 * CACHED_PAGES);
  private freePage = 0;
  private bestRank = EMPTY;

  constructor(readonly side: Side) {
    this.flip = marketLevel(side);
  }

  best(): number {
    return this.levelOf(this.bestRank);
  }

  /** Whether the best order here would trade with an order of the other side at `level`. */
  meets(level: number): boolean {
    return this.bestRank <= (level ^ this.flip);
  }

  /** The next worse level that holds orders. */
  behind(level: number): number {
    return this.levelOf(this.rankAfter(level ^ this.flip));
  }

  /** The next better level that holds orders. */
  ahead(level: number): number {
    const rank = level ^ this.flip;
    const earlier = bitsBelow(arena.words[this.pageOf(rank >> 5)], rank & 31);
    if (earlier !== 0) return ((rank & ~31) | highestBit(earlier)) ^ this.flip;
    const key = this.index.below(rank >> 5);
    return key === NO_KEY ? NO_LEVEL : ((key << 5) | highestBit(arena.words[this.pageOf(key)])) ^ this.flip;
  }

  sizeAt(level: number): number {
    const head = this.headOf(level ^ this.flip);
    return head === 0 ? 0 : arena.doubles[(head >> 1) + 1];
  }

  /** The oldest order at a level that holds some. */
  firstAt(level: number): Order {
    return arena.words[this.headOf(level ^ this.flip) + NEXT];
  }

  /** The order that stands behind this one at its level, or `NO_ORDER`. */
  after(order: Order): Order {
    const words = arena.words;
    return words[order + NEXT] === words[order + QUEUE] ? NO_ORDER : words[order + NEXT];
  }

  add(order: Order, level: number, size: number): void {
    const rank = level ^ this.flip;
    let page = this.pageOf(rank >> 5) | 0;
    if (page === 0) page = this.openPage(rank >> 5) | 0;
    const words = arena.words;
    const head = page + FIRST_HEAD + (rank & 31) * HEAD;
    const last = words[head + PREVIOUS];
    words[order + PREVIOUS] = last;
    words[order + NEXT] = head;
    words[order + QUEUE] = head;
    words[last + NEXT] = order;
    words[head + PREVIOUS] = order;
    words[page] |= 1 << (rank & 31);
    arena.doubles[(head >> 1) + 1] += size;
    if (rank < this.bestRank) this.bestRank = rank;
  }

  remove(order: Order): void {
    const words = arena.words;
    const previous = words[order + PREVIOUS];
    const next = words[order + NEXT];
    const head = words[order + QUEUE];
    const rank = words[order + LEVEL] ^ this.flip;
    const page = head - FIRST_HEAD - (rank & 31) * HEAD;
    words[previous + NEXT] = next;
    words[next + PREVIOUS] = previous;
    words[order + QUEUE] = 0;
    arena.doubles[(head >> 1) + 1] -= words[order + SIZE];
    // Whether a queue has emptied is close to a coin toss, so its bit is cleared without a branch.
    const mask = (words[page] ^= +(previous === next) << (rank & 31));
    if (mask === 0 || rank === this.bestRank) this.leftEdge(page, rank, words[order + SIZE], previous === next);
  }

  /** Takes shares off a resting order that keeps some, and keeps its place. */
  shrink(order: Order, shares: number): void {
    const words = arena.words;
    words[order + SIZE] -= shares;
    if (this.bestRank > 0 && words[order + LEVEL] === this.best()) this.leftBest += shares;
    arena.doubles[(words[order + QUEUE] >> 1) + 1] -= shares;
  }

  /** Every order, best level first and oldest first. Not for the hot path. */
  *orders(): Generator<Order> {
    for (let level = this.best(); level !== NO_LEVEL; level = this.behind(level)) {
      for (let order = this.firstAt(level); order !== NO_ORDER; order = this.after(order)) yield order;
    }
  }

  /** An order has left the best level, or was the last on its page. */
  private leftEdge(page: number, rank: number, size: number, isEmpty: boolean): void {
    if (rank === this.bestRank && rank > 0) this.leftBest += size;
    if (!isEmpty) return;
    if (arena.words[page] === 0) this.closePage(page, rank >> 5);
    if (rank === this.bestRank) this.bestRank = this.rankAfter(rank);
  }

  private levelOf(rank: number): number {
    return rank === EMPTY ? NO_LEVEL : rank ^ this.flip;
  }

  private rankAfter(rank: number): number {
    const words = arena.words;
    // A page that is absent has the offset 0, where the arena holds a zero.
    const later = bitsAbove(words[this.pageOf(rank >> 5)], rank & 31);
    if (later !== 0) return (rank & ~31) | lowestBit(later);
    const key = this.index.above(rank >> 5);
    return key === NO_KEY ? EMPTY : (key << 5) | lowestBit(words[this.pageOf(key)]);
  }

  private headOf(rank: number): number {
    const page = this.pageOf(rank >> 5);
    return page === 0 ? 0 : page + FIRST_HEAD + (rank & 31) * HEAD;
  }

  private pageOf(key: number): number {
    const slot = this.cache + ((key & (CACHED_PAGES - 1)) << 1);
    return arena.words[slot] === key ? arena.words[slot + 1] : this.remember(key, this.index.get(key));
  }

  private remember(key: number, page: number): number {
    const slot = this.cache + ((key & (CACHED_PAGES - 1)) << 1);
    arena.words[slot] = key;
    return (arena.words[slot + 1] = page);
  }

  private openPage(key: number): number {
    let page = this.freePage;
    if (page === 0) {
      page = arena.reserve(PAGE);
      const words = arena.words;
      for (let head = page + FIRST_HEAD; head < page + PAGE; head += HEAD) {
        words[head + PREVIOUS] = words[head + NEXT] = head;
      }
    }
    this.freePage = arena.words[page + 1];
    this.index.set(key, page);
    return this.remember(key, page);
  }

  private closePage(page: number, key: number): void {
    this.index.delete(key);
    this.remember(key, 0);
    arena.words[page + 1] = this.freePage;
    this.freePage = page;
  }
}

import type { FillTaker } from '../allocation/allocation.js';
import { marketLevel, NO_LEVEL } from '../book/book-side.js';
import { NO_ORDER, orders, type Order } from '../book/orders.js';
import { BUY, opposite, type Side } from '../side.js';
import type { Venue } from '../venue/venue.js';
import { matchingRule, type Matching } from './matching.js';

export class Continuous implements Matching, FillTaker {
  private incoming: Order = NO_ORDER;

  constructor(private readonly venue: Venue) {}

  receive(order: Order, side: Side, level: number, size: number): boolean {
    const { books } = this.venue;
    const left = books[opposite(side)].meets(level) ? this.sweep(order, side, level, size) : size;
    if (left === 0) return false;
    if (level === marketLevel(side)) {
      this.venue.drop(order);
      return false;
    }
    books[side].add(order, level, left);
    return true;
  }

  /** Trades the order against each level that it meets, and returns the shares that are left. */
  private sweep(order: Order, side: Side, limit: number, size: number): number {
    const { venue } = this;
    const book = venue.books[opposite(side)];
    let left = size;
    this.incoming = order;
    venue.noteMidpoint();
    while (left > 0 && book.meets(limit)) {
      const level = book.best();
      const shares = Math.min(left, book.sizeAt(level));
      left -= shares;
      venue.allocation.allocate(book, level, shares, this);
    }
    return left;
  }

  fill(resting: Order, size: number): void {
    const { venue, incoming } = this;
    const price = venue.grid.price(orders.level(resting));
    const takerSide = orders.side(incoming);
    if (takerSide === BUY) venue.trade(incoming, resting, price, size, takerSide);
    else venue.trade(resting, incoming, price, size, takerSide);
  }

  quote(side: Side): number {
    return this.venue.books[side].best();
  }

  quoteSize(side: Side): number {
    const book = this.venue.books[side];
    const level = book.best();
    return level === NO_LEVEL ? 0 : book.sizeAt(level);
  }
}

export const continuous = matchingRule({
  name: 'continuous',
  meaning: 'An order trades as soon as it arrives, at the prices of the resting orders that it meets.',
  params: {},
  create: (_, venue) => new Continuous(venue),
});

import type { FillTaker } from '../allocation/allocation.js';
import { NO_ORDER, orders, type Order } from '../book/orders.js';
import { BUY, opposite } from '../side.js';
import type { Venue } from '../venue/venue.js';

/** Trades an arriving order with the orders at a venue's best price, at that price. */
export class Hitter implements FillTaker {
  private incoming: Order = NO_ORDER;

  constructor(private readonly venue: Venue) {}

  /** Returns how many shares traded, which is at most `most`. */
  hitBest(order: Order, most: number): number {
    const book = this.venue.books[opposite(orders.side(order))];
    const level = book.best();
    const shares = Math.min(most, book.sizeAt(level));
    this.incoming = order;
    this.venue.allocation.allocate(book, level, shares, this);
    return shares;
  }

  /** Trades with one resting order. */
  hit(order: Order, resting: Order, size: number): void {
    this.incoming = order;
    this.fill(resting, size);
  }

  fill(resting: Order, size: number): void {
    const { venue, incoming } = this;
    const price = venue.grid.price(orders.level(resting));
    const takerSide = orders.side(incoming);
    if (takerSide === BUY) venue.trade(incoming, resting, price, size, takerSide);
    else venue.trade(resting, incoming, price, size, takerSide);
  }
}

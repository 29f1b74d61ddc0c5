import type { BookSide } from '../book/book-side.js';
import type { Order } from '../book/orders.js';
import { family } from '../catalogue/params.js';

export interface FillTaker {
  /** May take the order out of the book. */
  fill(order: Order, size: number): void;
}

/** Decides which of the orders at one price get the shares that trade there. */
export interface Allocation {
  /** `size` is at least 1 and at most the size at the level. */
  allocate(book: BookSide, level: number, size: number, taker: FillTaker): void;
}

export const allocationRule = family<undefined, Allocation>();

import { orders } from '../book/orders.js';
import { allocationRule, type Allocation } from './allocation.js';

const firstIn: Allocation = {
  allocate(book, level, size, taker) {
    for (let left = size, order = book.firstAt(level), next; left > 0; order = next) {
      next = book.after(order);
      const fill = Math.min(left, orders.size(order));
      left -= fill;
      taker.fill(order, fill);
    }
  },
};

export const priceTime = allocationRule({
  name: 'price_time',
  meaning: 'At one price, the oldest order fills first.',
  params: {},
  create: () => firstIn,
});

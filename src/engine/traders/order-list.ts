import { NO_ORDER, orders, type Order } from '../book/orders.js';
import type { Trader } from './trader.js';

/** Some of an agent's open orders, to be cancelled together. Its behaviour must pass on those that have `finished`. */
export class OrderList {
  private readonly open: Order[] = [];
  private count = 0;

  constructor(private readonly owner: Trader) {}

  /** Returns the order, which may be `NO_ORDER`. */
  add(order: Order): Order {
    if (order !== NO_ORDER) this.open[orders.setTag(order, this.count++)] = order;
    return order;
  }

  forget(order: Order): void {
    const at = orders.tag(order);
    if (at < this.count && this.open[at] === order) this.open[at] = NO_ORDER;
  }

  cancelAll(): void {
    for (let at = 0; at < this.count; at++) if (this.open[at] !== NO_ORDER) this.owner.cancel(this.open[at]);
    this.count = 0;
  }
}

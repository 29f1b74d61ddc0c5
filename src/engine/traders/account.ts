import { exact } from '../money.js';

/** Shares bought or sold at one price that are still waiting for a trade the other way. */
interface Lot {
  price: number;
  size: number;
  next: Lot | null;
}

/**
 * One agent's shares and cash. Prices here are counted from the asset's starting price, which keeps the sums small
 * enough to stay exact and changes neither profit nor the cash flow of a round trip.
 */
export class Account {
  position = 0;
  cash = 0;
  /** Sales less purchases, over the shares that have been paired first-in, first-out. */
  pairedCash = 0;
  pairedShares = 0;
  private oldest: Lot | null = null;
  private newest: Lot | null = null;

  /** `sign` is +1 for a purchase and -1 for a sale. */
  settle(sign: number, price: number, size: number): void {
    const unpaired = this.position * sign < 0 ? this.pair(sign, price, size) : size;
    if (unpaired > 0) this.hold(price, unpaired);
    this.position += sign * size;
    this.cash = exact(this.cash - exact(sign * size * price));
  }

  pay(amount: number): void {
    this.cash = exact(this.cash - amount);
  }

  private pair(sign: number, price: number, size: number): number {
    let left = size;
    for (let lot = this.oldest; lot !== null && left > 0; lot = this.oldest) {
      const shares = Math.min(left, lot.size);
      this.pairedCash = exact(this.pairedCash + exact(sign * shares * (lot.price - price)));
      this.pairedShares += shares;
      left -= shares;
      lot.size -= shares;
      if (lot.size === 0) this.oldest = lot.next;
    }
    if (this.oldest === null) this.newest = null;
    return left;
  }

  private hold(price: number, size: number): void {
    if (this.newest?.price === price) {
      this.newest.size += size;
      return;
    }
    const lot = { price, size, next: null };
    if (this.newest) this.newest.next = lot;
    else this.oldest = lot;
    this.newest = lot;
  }
}

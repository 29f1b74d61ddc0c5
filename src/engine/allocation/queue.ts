import type { Trader } from '../traders/trader.js';

/** The orders at one price, oldest first, as the steps of an allocation see them. It is reused from trade to trade. */
export class Queue {
  count = 0;
  readonly owners: Trader[] = [];
  readonly sizes: number[] = [];
  /** How many lots the first order may still take as the top order. */
  topAllowance = 0;
  /** What each order has been given so far. */
  readonly fills: number[] = [];
  /** The lots still to be given out. */
  left = 0;
  /** Each order's open lots when the latest proportional step began, and what that step gave it before rounding. */
  readonly bases: number[] = [];
  readonly exact: number[] = [];
  /** Whether that step gave it anything. */
  readonly hasShare: boolean[] = [];

  begin(size: number): void {
    this.left = size;
    for (let at = 0; at < this.count; at++) {
      this.fills[at] = this.exact[at] = 0;
      this.bases[at] = this.sizes[at];
      this.hasShare[at] = false;
    }
  }

  open(at: number): number {
    return this.sizes[at] - this.fills[at];
  }

  /** Notes the open lots as the bases of a proportional step, and returns their sum. */
  takeBases(): number {
    let total = 0;
    for (let at = 0; at < this.count; at++) total += this.bases[at] = this.open(at);
    return total;
  }

  /** Gives an order as many of `lots` as it can take and as are left, and returns how many that was. */
  give(at: number, lots: number): number {
    const given = Math.min(lots, this.open(at), this.left);
    this.fills[at] += given;
    this.left -= given;
    return given;
  }

  /** The positions of the orders, largest first, and the oldest first among equals. */
  bySize(): number[] {
    return Array.from({ length: this.count }, (_, at) => at).sort((a, b) => this.bases[b] - this.bases[a] || a - b);
  }
}

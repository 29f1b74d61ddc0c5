import { RunEnded } from './run-ended.js';

/** Money is held as a whole number of millionths of the currency. */
export const MICROS = 1_000_000;

/** Passes on a sum of money or shares, unless it has left the range in which whole numbers are exact. */
export function exact(amount: number): number {
  if (amount > Number.MAX_SAFE_INTEGER || amount < -Number.MAX_SAFE_INTEGER) {
    throw new RunEnded('a sum of money grew beyond what can be counted exactly (about 9 billion)');
  }
  return amount;
}

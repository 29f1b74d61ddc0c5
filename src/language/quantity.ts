/** Exact numbers with units. */
import Fraction from 'fraction.js';
import type { Unit } from '../engine/catalogue/params.js';

/** The powers of money, steps and seconds in a unit. */
export type Dimension = readonly [money: number, steps: number, seconds: number];

export interface Quantity {
  /** In units of the currency, steps and seconds. */
  amount: Fraction;
  dimension: Dimension;
  /** The unit of a value with no dimension that was written with one: `%`, `bps` or `points`. */
  part?: string;
}

export const PLAIN: Dimension = [0, 0, 0];
export const MONEY: Dimension = [1, 0, 0];
export const STEPS: Dimension = [0, 1, 0];
export const SECONDS: Dimension = [0, 0, 1];

export const DIMENSIONS: Record<Unit, Dimension> = {
  money: MONEY,
  steps: STEPS,
  duration: SECONDS,
  share: PLAIN,
  number: PLAIN,
};
/** How many of the plan's units make one of a quantity's. */
export const PLAN_SCALE: Record<Unit, number> = { money: 1e6, steps: 1, duration: 1e9, share: 1, number: 1 };

export const CURRENCIES: Readonly<Record<string, string>> = { $: 'USD', '€': 'EUR', '£': 'GBP', '¥': 'JPY' };

export function symbolOf(currency: string): string {
  return Object.keys(CURRENCIES).find((symbol) => CURRENCIES[symbol] === currency) ?? '$';
}

function unit(names: string, size: string, dimension: Dimension): [string, Quantity][] {
  const words = names.split(' ');
  return words.map((name) => [
    name,
    { amount: new Fraction(size), dimension, part: dimension === PLAIN ? words[0] : undefined },
  ]);
}

export const UNITS: ReadonlyMap<string, Quantity> = new Map([
  ...unit('%', '1/100', PLAIN),
  ...unit('bps bp', '1/10000', PLAIN),
  ...unit('points point', '1/100', PLAIN),
  ...unit('mils mil', '1/10000', MONEY),
  ...unit('steps step', '1', STEPS),
  ...unit('ns', '1/1000000000', SECONDS),
  ...unit('us µs μs', '1/1000000', SECONDS),
  ...unit('ms', '1/1000', SECONDS),
  ...unit('s second seconds', '1', SECONDS),
  ...unit('min minute minutes', '60', SECONDS),
  ...unit('h hour hours', '3600', SECONDS),
]);

export function sameDimension(a: Dimension, b: Dimension): boolean {
  return a.every((power, index) => power === b[index]);
}

export function combine(a: Dimension, b: Dimension, sign: 1 | -1): Dimension {
  return [a[0] + sign * b[0], a[1] + sign * b[1], a[2] + sign * b[2]];
}

export function describeDimension(dimension: Dimension): string {
  if (sameDimension(dimension, MONEY)) return 'an amount of money';
  if (sameDimension(dimension, STEPS)) return 'a number of steps';
  if (sameDimension(dimension, SECONDS)) return 'a length of time';
  return sameDimension(dimension, PLAIN) ? 'a plain number' : 'a mixture of units';
}

/** Reads digits such as `12.5e-3` exactly. Returns nothing if they would make more than `mostDigits` digits. */
export function parseDecimal(digits: string, mostDigits: number): Fraction | undefined {
  const [mantissa, exponent = '0'] = digits.toLowerCase().split('e');
  const [wholePart, decimals = ''] = mantissa.split('.');
  const shift = Number(exponent) - decimals.length;
  if (mantissa.length + Math.abs(Number(exponent)) > mostDigits) return undefined;
  const scale = BigInt('1'.padEnd(Math.abs(shift) + 1, '0'));
  const top = BigInt(wholePart + decimals);
  return shift >= 0 ? new Fraction(top * scale, 1n) : new Fraction(top, scale);
}

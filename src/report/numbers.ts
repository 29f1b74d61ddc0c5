/** Numbers as a reader sees them. Nothing here depends on the machine's locale. */
import { isCurrency, symbolOf } from '../language/source/currencies.js';

export const UNDEFINED = 'n/a';

const SUFFIXES: Partial<Record<string, string>> = { fraction: '%', seconds: ' s' };

export function grouped(count: number | string): string {
  return String(count).replace(/^\d+/, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, ','));
}

/** The decimals that show `size` to so many significant digits. */
export function decimalsFor(size: number, significant: number): number {
  return size === 0 ? 0 : Math.max(0, significant - 1 - Number(size.toExponential(significant - 1).split('e')[1]));
}

/** Three significant digits, or as many decimals as asked for. Whole parts are never rounded. */
export function show(value: number | null, unit: string, decimals?: number): string {
  if (value === null) return UNDEFINED;
  const size = Math.abs(value) * (unit === 'fraction' ? 100 : 1);
  let places = decimals ?? (Number.isInteger(size) ? 0 : decimalsFor(size, 3));
  if (isCurrency(unit) && places === 1) places = 2;
  const fixed = places > 9 || size >= 1e15 ? size.toExponential(2) : grouped(size.toFixed(places));
  const isExact = Math.abs(Number(size.toFixed(Math.min(places, 20))) - size) <= size * 1e-12;
  const digits = decimals === undefined && isCurrency(unit) && isExact ? fixed.replace(/(\.\d\d\d*?)0+$/, '$1') : fixed;
  return `${value < 0 && /[1-9]/.test(digits) ? '-' : ''}${isCurrency(unit) ? symbolOf(unit) : ''}${digits}${SUFFIXES[unit] ?? ''}`;
}

/** With its sign. A difference of two percentages is in points. */
export function showChange(value: number | null, unit: string): string {
  if (value === null) return UNDEFINED;
  return `${value > 0 ? '+' : ''}${show(value, unit).replace('%', ' pts')}`;
}

export function showPercent(fraction: number | null): string {
  if (fraction === null) return UNDEFINED;
  const size = Math.abs(fraction) * 100;
  return `${fraction > 0 ? '+' : ''}${show(fraction, 'fraction', Math.min(decimalsFor(size, 2), 4))}`;
}

export function showInterval(low: number | null, high: number | null, write: (value: number) => string): string {
  return low === null || high === null ? UNDEFINED : `${write(low)} to ${write(high)}`;
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** A time to wait. */
export function roughly(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

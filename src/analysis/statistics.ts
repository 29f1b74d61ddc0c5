import tCdf from '@stdlib/stats-base-dists-t-cdf';
import tQuantile from '@stdlib/stats-base-dists-t-quantile';

export const ALPHA = 0.05;

export type Values = readonly (number | null)[];

export function defined(values: Values): number[] {
  return values.filter((value) => value !== null);
}

/** Values that are all the same have exactly that mean, which summing them would not always give. */
export function mean(values: readonly number[]): number | null {
  if (values.length === 0) return null;
  if (values.every((value) => value === values[0])) return values[0];
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function median(values: readonly number[]): number | null {
  if (values.length === 0) return null;
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The variance of the mean of at least two values. */
function varianceOfMean(values: readonly number[]): number {
  const centre = mean(values) ?? 0;
  return (
    values.reduce((sum, value) => sum + (value - centre) * (value - centre), 0) / (values.length - 1) / values.length
  );
}

const quantiles = new Map<string, number>();

export function quantileOfT(probability: number, freedom: number): number {
  const key = `${probability} ${freedom}`;
  if (!quantiles.has(key)) quantiles.set(key, tQuantile(probability, freedom));
  return quantiles.get(key) as number;
}

/** A mean or a difference of means. One value is not enough for an interval. */
export interface Estimate {
  value: number;
  test?: { error: number; low: number; high: number; p: number };
}

function tested(value: number, variance: number, freedom: number): Estimate {
  const error = Math.sqrt(variance);
  if (error === 0) return { value, test: { error, low: value, high: value, p: value === 0 ? 1 : 0 } };
  const reach = quantileOfT(1 - ALPHA / 2, freedom) * error;
  return {
    value,
    test: { error, low: value - reach, high: value + reach, p: 2 * tCdf(-Math.abs(value / error), freedom) },
  };
}

/** Student's t interval. */
export function estimateMean(values: readonly number[]): Estimate | undefined {
  const value = mean(values);
  if (value === null) return undefined;
  return values.length < 2 ? { value } : tested(value, varianceOfMean(values), values.length - 1);
}

/** Welch's interval for the mean of `after` less the mean of `before`. */
export function estimateUnpaired(before: readonly number[], after: readonly number[]): Estimate | undefined {
  const [from, to] = [mean(before), mean(after)];
  if (from === null || to === null) return undefined;
  if (before.length < 2 || after.length < 2) return { value: to - from };
  const [a, b] = [varianceOfMean(before), varianceOfMean(after)];
  const [shareA, shareB] = [a / (a + b), b / (a + b)];
  return tested(
    to - from,
    a + b,
    1 / ((shareA * shareA) / (before.length - 1) + (shareB * shareB) / (after.length - 1)),
  );
}

/** `after` less `before`, for each replication that both have. */
export function pairedDifferences(before: Values, after: Values): (number | null)[] {
  return before.slice(0, after.length).map((value, index) => {
    const other = after[index];
    return value === null || other === null ? null : other - value;
  });
}

export function estimateDifference(before: Values, after: Values, isPaired: boolean): Estimate | undefined {
  return isPaired
    ? estimateMean(defined(pairedDifferences(before, after)))
    : estimateUnpaired(defined(before), defined(after));
}

/** Holm's adjusted p-values, in the order given. */
export function holm(ps: readonly number[]): number[] {
  const adjusted = new Array<number>(ps.length);
  let highest = 0;
  for (const [rank, index] of [...ps.keys()].sort((a, b) => ps[a] - ps[b]).entries()) {
    adjusted[index] = highest = Math.max(highest, Math.min(1, ps[index] * (ps.length - rank)));
  }
  return adjusted;
}

/**
 * Whether the largest tenth of the values make up over half of their total size. Fewer than ten values do that by
 * chance too often, so there the largest must make up 70%.
 */
export function isDominated(values: readonly number[]): boolean {
  if (values.length < 5) return false;
  const sizes = Float64Array.from(values, Math.abs).sort().reverse();
  const total = (part: Float64Array): number => part.reduce((sum, size) => sum + size, 0);
  return (
    total(sizes.subarray(0, Math.max(1, Math.round(values.length / 10)))) >
    (values.length < 10 ? 0.7 : 0.5) * total(sizes)
  );
}

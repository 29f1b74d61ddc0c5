/** Compares a proposal's runs with the baseline's, metric by metric. */
import type { MarketPlan } from '../engine/run-plan.js';
import { metricOf, type CaseResult, type Comparison } from './results.js';
import {
  ALPHA,
  defined,
  estimateDifference,
  holm,
  isDominated,
  mean,
  median,
  pairedDifferences,
  quantileOfT,
} from './statistics.js';
import type { Estimate, Values } from './statistics.js';

const POWER = 0.8;
/** Enough degrees of freedom for the t distribution to be the normal one. */
const MANY = 1e6;

/** Runs with the same seed and replication meet the same random draws. */
export function arePaired(a: MarketPlan, b: MarketPlan): boolean {
  return a.scenario.seed === b.scenario.seed;
}

type Tally = Pick<
  Comparison,
  'baseline' | 'proposal' | 'median_difference' | 'pairs' | 'pairs_higher' | 'pairs_lower' | 'dropped' | 'dominated'
>;

function tallyPairs(before: Values, after: Values): Tally {
  const all = pairedDifferences(before, after);
  const differences = defined(all);
  // With no pair to compare, each side's own mean is still worth showing.
  const level = (values: Values): number | null =>
    mean(defined(differences.length === 0 ? values : values.filter((_, run) => (all[run] ?? null) !== null)));
  return {
    baseline: level(before),
    proposal: level(after),
    median_difference: median(differences),
    pairs: differences.length,
    pairs_higher: differences.filter((difference) => difference > 0).length,
    pairs_lower: differences.filter((difference) => difference < 0).length,
    dropped: all.length - differences.length,
    dominated: isDominated(differences),
  };
}

function tallyUnpaired(before: Values, after: Values): Tally {
  const [from, to] = [defined(before), defined(after)];
  const [medianFrom, medianTo] = [median(from), median(to)];
  return {
    baseline: mean(from),
    proposal: mean(to),
    median_difference: medianFrom === null || medianTo === null ? null : medianTo - medianFrom,
    pairs: null,
    pairs_higher: null,
    pairs_lower: null,
    dropped: before.length - from.length + after.length - to.length,
    dominated: isDominated(from) || isDominated(to),
  };
}

function isIdentical(before: Values, after: Values): boolean {
  return (
    before.length > 0 && after.length > 0 && before.slice(0, after.length).every((value, run) => value === after[run])
  );
}

/** For an 80% chance of a verdict, were the true effect the one seen and were it to face the strictest of Holm's tests. */
function replicationsNeeded({ value, test }: Estimate, runs: number, tests: number): number | null {
  if (!test || value === 0) return null;
  const ratio = ((quantileOfT(1 - ALPHA / 2 / tests, MANY) + quantileOfT(POWER, MANY)) * test.error) / value;
  const needed = Math.max(2 * runs, runs * ratio * ratio);
  return needed > 1e9 ? null : Number(Math.ceil(needed).toPrecision(2));
}

export function compareCases(baseline: CaseResult, proposal: CaseResult, isPaired: boolean): Comparison[] {
  const names = [...new Set([...Object.keys(baseline.metrics), ...Object.keys(proposal.metrics)])];
  const rows = names.map((metric) => {
    const [before, after] = [baseline, proposal].map((result) => metricOf(result, metric)?.values ?? []);
    const estimate = estimateDifference(before, after, isPaired);
    const identical = isIdentical(before, after) && (estimate !== undefined || baseline.ended.length < before.length);
    return {
      metric,
      estimate,
      identical,
      runs: Math.min(before.length, after.length),
      tally: (isPaired ? tallyPairs : tallyUnpaired)(before, after),
    };
  });
  const family = rows.filter(({ estimate, identical }) => estimate?.test && !identical);
  const adjusted = holm(family.map(({ estimate }) => estimate?.test?.p ?? 1));
  const adjustedOf = new Map(family.map(({ metric }, index) => [metric, adjusted[index]]));
  return rows.map(({ metric, estimate, identical, runs, tally: { baseline: level, proposal: other, ...tally } }) => {
    const pAdjusted = adjustedOf.get(metric) ?? null;
    const difference = estimate?.value ?? null;
    const isClear = pAdjusted !== null && pAdjusted < ALPHA;
    return {
      arm: proposal.arm,
      point: proposal.point,
      metric,
      baseline: level,
      proposal: other,
      difference,
      relative: difference === null || !level ? null : difference / Math.abs(level),
      low: estimate?.test?.low ?? null,
      high: estimate?.test?.high ?? null,
      verdict: identical ? 'identical' : !isClear ? 'unclear' : (difference ?? 0) > 0 ? 'higher' : 'lower',
      method: isPaired ? 'paired' : 'welch',
      p: pAdjusted === null ? null : (estimate?.test?.p ?? null),
      p_adjusted: pAdjusted,
      ...tally,
      replications_needed:
        estimate && !identical && !isClear ? replicationsNeeded(estimate, runs, family.length) : null,
    };
  });
}

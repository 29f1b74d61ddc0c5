/** Judges `expect` lines. Each uses 95% intervals of its own, with no correction for the number of claims. */
import { BASELINE } from '../language/outline.js';
import { pointKey, type ClaimPlan, type ExpectationPlan, type Point } from '../plan/plan.js';
import type { CaseIndex } from './case-index.js';
import { arePaired } from './comparisons.js';
import { evaluate } from './formulas.js';
import type { ExpectationResult, Finding } from './results.js';
import {
  defined,
  estimateDifference,
  estimateMean,
  mean,
  median,
  pairedDifferences,
  type Estimate,
  type Values,
} from './statistics.js';

/** A mean of exact values may be off in its last bits. */
const ROUNDING = 1e-12;

/** The subject of a claim in one case. */
interface Sample {
  values: Values;
  estimate?: Estimate;
  seed: number;
}

function sampleAt({ subject, change }: ExpectationPlan, arm: string, point: Point, cases: CaseIndex): Sample {
  const [own, base] = [cases.at(arm, point), cases.at(BASELINE, point)];
  const values = evaluate(subject, own.result, own.plan.replications);
  const { seed } = own.plan.market.scenario;
  if (!change) return { values, seed, estimate: estimateMean(defined(values)) };
  const before = evaluate(subject, base.result, base.plan.replications);
  return {
    seed,
    values: pairedDifferences(before, values),
    estimate: estimateDifference(before, values, arePaired(base.plan.market, own.plan.market)),
  };
}

function judgeLevel(claim: ClaimPlan, value: number | null, { values, estimate }: Sample): boolean | null {
  if (value === null) return false;
  if (claim.kind === 'value')
    return Math.abs(value - claim.value) <= claim.tolerance + ROUNDING * Math.abs(claim.value);
  if (claim.kind === 'identical') return values.every((difference) => difference === 0);
  if (!estimate?.test) return null;
  const bound = 'value' in claim ? claim.value : 0;
  return claim.kind === 'above' || claim.kind === 'higher' ? estimate.test.low > bound : estimate.test.high < bound;
}

function judgeTrend(kind: string, samples: readonly Sample[]): boolean | null {
  if (samples.some(({ estimate }) => !estimate)) return false;
  const turns = kind === 'peaks' || kind === 'dips';
  if (samples.length < (turns ? 3 : 2) || samples.some(({ estimate }) => !estimate?.test)) return null;
  const sign = kind === 'rises' || kind === 'peaks' ? 1 : -1;
  const surelyMoves = (from: Sample, to: Sample, way: number): boolean => {
    const test = estimateDifference(from.values, to.values, from.seed === to.seed)?.test;
    return test !== undefined && (way > 0 ? test.low > 0 : test.high < 0);
  };
  const [first, last] = [samples[0], samples[samples.length - 1]];
  const goes = (stretch: readonly Sample[], way: number): boolean =>
    surelyMoves(stretch[0], stretch[stretch.length - 1], way) &&
    !stretch.slice(1).some((to, index) => surelyMoves(stretch[index], to, -way));
  if (!turns) return goes(samples, sign);
  const heights = samples.map(({ estimate }) => sign * (estimate?.value ?? 0));
  const turn = heights.indexOf(Math.max(...heights));
  return (
    samples[turn] !== first &&
    samples[turn] !== last &&
    goes(samples.slice(0, turn + 1), sign) &&
    goes(samples.slice(turn), -sign)
  );
}

function findingsIn(expectation: ExpectationPlan, arm: string, points: readonly Point[], cases: CaseIndex): Finding[] {
  const { claim, statistic } = expectation;
  if (!('along' in claim)) {
    return points.map((point) => {
      const sample = sampleAt(expectation, arm, point, cases);
      const value = statistic === 'median' ? median(defined(sample.values)) : (sample.estimate?.value ?? null);
      const test = statistic === 'median' ? undefined : sample.estimate?.test;
      return {
        arm,
        point,
        passed: judgeLevel(claim, value, sample),
        values: [value],
        low: test?.low ?? null,
        high: test?.high ?? null,
      };
    });
  }
  const lines = new Map<string, { point: Point; samples: Sample[] }>();
  for (const point of points) {
    const rest = Object.fromEntries(Object.entries(point).filter(([path]) => path !== claim.along));
    const line = lines.get(pointKey(rest)) ?? { point: rest, samples: [] };
    lines.set(pointKey(rest), line);
    line.samples.push(sampleAt(expectation, arm, point, cases));
  }
  return [...lines.values()].map(({ point, samples }) => {
    const values = samples.map((sample) => mean(defined(sample.values)));
    return { arm, point, passed: judgeTrend(claim.kind, samples), values, low: null, high: null };
  });
}

export function judge(expectation: ExpectationPlan, cases: CaseIndex): ExpectationResult {
  const points = cases.points.filter((point) =>
    expectation.where.every(({ path, values }) => values.includes(point[path])),
  );
  const findings = expectation.arms.flatMap((arm) => findingsIn(expectation, arm, points, cases));
  const outcomes = findings.map(({ passed }) => passed);
  const passed = outcomes.includes(false) ? false : outcomes.length === 0 || outcomes.includes(null) ? null : true;
  return { text: expectation.text, label: expectation.label, passed, findings };
}

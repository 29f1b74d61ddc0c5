/** Fits parameters to targets, and judges the fit on draws that it has not seen. */
import type { Calibration } from '../plan/derived/calibration.js';
import { laterSeed, type CasePlan } from '../plan/plan.js';
import { valueAt } from '../plan/read/intervals.js';
import { search, slack, type Evaluate } from './fitting.js';
import { metricOf, type CaseResult, type RunCases } from './results.js';
import { defined, estimateMean, type Estimate } from './statistics.js';
import { unitName } from './tabulate.js';

/** This is the shape of `mkt calibrate --json`. */
export interface Fit {
  reached: boolean;
  within: number;
  replications: number;
  seeds: { fit: number; check: number };
  parameters: {
    path: string;
    value: number;
    /** As a scenario file would write them. */
    text: string;
    range: [string, string];
    /** About which values fit as well, if the other parameters move too. */
    also_fits: [string, string];
    pinned: boolean;
    at_bound: boolean;
  }[];
  targets: {
    metric: string;
    unit: string;
    target: number;
    /** On the seed that the search used. */
    fitted: number;
    /** On the fresh seed, with its 95% interval. */
    checked: number | null;
    low: number | null;
    high: number | null;
    verdict: 'reached' | 'unclear' | 'missed';
  }[];
}

/** As parts of a parameter's range: how far it may move and still count as pinned down, and how near a bound is at it. */
const MOST_SLACK = 0.25;
const NEAR_BOUND = 0.02;

/** A mean over fewer than half of the runs would describe the survivors, and not the market. */
function estimateOf(result: CaseResult, metric: string): Estimate | undefined {
  const values = metricOf(result, metric)?.values ?? [];
  return 2 * defined(values).length < values.length ? undefined : estimateMean(defined(values));
}

function evaluator({ targets, caseAt }: Calibration, run: RunCases): Evaluate {
  return async (points) => {
    const cases = points.map(caseAt);
    const results = await run(cases.filter((each) => each !== undefined));
    return cases.map((each) => {
      const result = each && results.shift();
      const misses = targets.map(
        ({ metric, value }) => ((result && estimateOf(result, metric)?.value) ?? NaN) / value - 1,
      );
      return misses.some(Number.isNaN) ? undefined : misses;
    });
  };
}

function verdictOn(estimate: Estimate | undefined, target: number, within: number): Fit['targets'][number]['verdict'] {
  const room = within * Math.abs(target);
  if (estimate && Math.abs(estimate.value - target) <= room) return 'reached';
  return estimate?.test && estimate.test.low <= target + room && estimate.test.high >= target - room
    ? 'unclear'
    : 'missed';
}

/** Returns nothing if no market in the ranges gives all the targets a value. */
export async function calibrate(
  calibration: Calibration,
  seed: number,
  currency: string,
  run: RunCases,
): Promise<Fit | undefined> {
  const { parameters, within } = calibration;
  const evaluate = evaluator(calibration, run);
  const found = await search(
    parameters.map(({ path }) => path),
    seed,
    evaluate,
  );
  if (!found) return undefined;
  const fresh = calibration.caseAt(found.point) as CasePlan;
  const seeds = { fit: seed, check: laterSeed(seed, 1) };
  fresh.market.scenario.seed = seeds.check;
  const [checked] = await run([fresh]);
  const estimates = calibration.targets.map(({ metric }) => estimateOf(checked, metric));
  const targets = calibration.targets.map(({ metric, unit, value }, index) => ({
    metric,
    unit: unitName(unit, currency),
    target: value,
    fitted: value * (1 + found.misses[index]),
    checked: estimates[index]?.value ?? null,
    low: estimates[index]?.test?.low ?? null,
    high: estimates[index]?.test?.high ?? null,
    verdict: verdictOn(estimates[index], value, within),
  }));
  const allowances = targets.map(({ target }, index) =>
    Math.max(within, (2 * (estimates[index]?.test?.error ?? 0)) / Math.abs(target)),
  );
  const slacks = await slack(found, allowances, evaluate);
  return {
    reached: targets.every(({ verdict }) => verdict === 'reached'),
    within,
    replications: fresh.replications,
    seeds,
    targets,
    parameters: parameters.map((parameter, index) => {
      const place = found.point[index];
      const { value, label } = valueAt(parameter, place);
      const between = (low: number, high: number): [string, string] => [
        valueAt(parameter, low).label,
        valueAt(parameter, high).label,
      ];
      return {
        path: parameter.path,
        value,
        text: label,
        range: between(0, 1),
        also_fits: between(place - slacks[index], place + slacks[index]),
        pinned: slacks[index] <= MOST_SLACK,
        at_bound: between(0, 1).includes(label) || Math.min(place, 1 - place) < NEAR_BOUND,
      };
    }),
  };
}

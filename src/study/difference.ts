/** Compares two scenarios, either of which may have been run already. */
import { jointStudy, storedCases } from '../analysis/compare-studies.js';
import { conclude } from '../analysis/conclude.js';
import type { CaseResult, Results, Study } from '../analysis/results.js';
import { sidesOf } from '../analysis/sides.js';
import { ENGINE_VERSION } from '../catalogue/version.js';
import { BASELINE } from '../language/source/outline.js';
import { Mismatch, sideBySide, type SideBySide } from '../plan/compare/side-by-side.js';
import { allCases, type Plan } from '../plan/plan.js';
import type { AdaptOptions } from './adapt-traders.js';
import type { FitOptions } from './fit-stocks.js';
import { InputError } from './input-error.js';
import type { Runner } from './runner.js';

export interface DifferenceOptions extends FitOptions, AdaptOptions {
  /** The arm of each side that is compared, if not its baseline. */
  arm?: string;
  withCharts: boolean;
}

export function joined([a, b]: Plan[], arm: string | undefined): SideBySide {
  try {
    return sideBySide(a, b, arm);
  } catch (error) {
    throw error instanceof Mismatch ? new InputError(error.message) : error;
  }
}

export async function differenceOf(
  sides: readonly { plan: Plan; results?: Results }[],
  runner: Runner,
  options: DifferenceOptions,
): Promise<Study> {
  const { arm } = options;
  const [plans, earlier] = [sides.map(({ plan }) => plan), sides.map(({ results }) => results)];
  // A stock that both sides have keeps the traders that were fitted for one of them.
  for (const side of [0, 1]) plans[side] = await runner.fit(plans[side], { ...options, like: plans[1 - side].stocks });
  const joint = joined(plans, arm);
  const { plan } = joint;
  const stored = storedCases(joint, earlier);
  // A file's own robustness and attribution need all its runs. Those that the comparison has too are made once.
  const ownCases = plans.map((own, side) =>
    !earlier[side] && (own.robustness ?? own.attribution) && arm !== BASELINE ? allCases(own) : [],
  );
  const fresh = await runner.run(plan, [...plan.cases.filter((_, index) => !stored[index]), ...ownCases.flat()]);
  const cases = stored.map((each) => each ?? (fresh.shift() as CaseResult));
  const both = jointStudy(joint, cases, earlier);
  const studies = plans.map((own, side) => {
    const results = fresh.splice(0, ownCases[side].length);
    return {
      plan: own,
      results: earlier[side] ?? (results.length > 0 ? conclude(own, results, ENGINE_VERSION) : {}),
    };
  });
  const results = { ...both.results, ...sidesOf(studies, arm) };
  const needsCourses = options.withCharts && both.results.engine === ENGINE_VERSION;
  return { plan: both.plan, results, typical: needsCourses ? await runner.typical(plan, cases) : undefined };
}

/** Compares two studies that were planned, and perhaps run, apart. */
import type { Plan } from '../plan/plan.js';
import { sideBySide, type SideBySide } from '../plan/side-by-side.js';
import { conclude } from './conclude.js';
import type { CaseResult, Results, Study } from './results.js';

/** The cases of the joint plan that one of the two sides already has results for. */
export function storedCases(
  { plan, origins }: SideBySide,
  sides: readonly (Results | undefined)[],
): (CaseResult | undefined)[] {
  return origins.map(({ side, index }, position) => {
    const { arm, point } = plan.cases[position];
    const stored = sides[side]?.cases[index];
    return stored && { ...stored, arm, point };
  });
}

export function jointStudy(plan: Plan, cases: CaseResult[], [first, second]: readonly string[]): Study {
  if (first === second) return { plan, results: conclude(plan, cases, first) };
  const remark = `The two sides were computed by different engine versions (${first} and ${second}). A difference may come from that, and not from a rule.`;
  const remarked = { ...plan, remarks: [...plan.remarks, remark] };
  return { plan: remarked, results: conclude(remarked, cases, `${first} and ${second}`) };
}

/** The first study becomes the baseline and the second the proposal. `arm` picks an arm other than their baselines. */
export function compare(before: Study, after: Study, options: { arm?: string } = {}): Study {
  const joint = sideBySide(before.plan, after.plan, options.arm);
  const cases = storedCases(joint, [before.results, after.results]) as CaseResult[];
  return jointStudy(joint.plan, cases, [before.results.engine, after.results.engine]);
}

/**
 * Whether the outcomes changed. Any difference at all counts, since the engine is exact, except where only the seeds
 * differ: every number moves then, and only a verdict counts.
 */
export function outcomesChanged({ changes, comparisons }: Results): boolean {
  const onlySeeds = changes.length > 0 && changes.every(({ path }) => path === 'scenario.seed');
  const isInBoth = ({ baseline, proposal }: Results['comparisons'][number]): boolean =>
    changes.length > 0 || (baseline !== null && proposal !== null);
  return comparisons.some((each) =>
    onlySeeds ? each.verdict === 'higher' || each.verdict === 'lower' : each.verdict !== 'identical' && isInBoth(each),
  );
}

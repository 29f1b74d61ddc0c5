/** Finds where stored results differ from those of a rerun. */
import { describeCase, type Plan } from '../plan/plan.js';
import { metricOf, type Results } from './results.js';

export interface Discrepancy {
  /** Such as "nickel, main.quoted_spread, replication 3". */
  where: string;
  stored: unknown;
  rerun: unknown;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** Fields that only the rerun has were added to the format later, and do not count. */
function* walk(stored: unknown, rerun: unknown, where: string): Generator<Discrepancy> {
  if (!isObject(stored) || !isObject(rerun)) {
    if (stored !== rerun) yield { where, stored, rerun: rerun ?? null };
  } else if (Array.isArray(stored) && Array.isArray(rerun) && stored.length !== rerun.length) {
    yield { where: `${where}, number of entries`, stored: stored.length, rerun: rerun.length };
  } else {
    for (const key of Object.keys(stored)) {
      const part = Array.isArray(stored)
        ? `${where.replace(/, values$/, ', replication')} ${Number(key) + 1}`
        : `${where}, ${key}`;
      yield* walk(stored[key], Object.hasOwn(rerun, key) ? rerun[key] : undefined, part.replace(', metrics, ', ', '));
    }
  }
}

export function* discrepancies(plan: Plan, stored: Results, rerun: Results): Generator<Discrepancy> {
  yield* walk(stored.scenario, rerun.scenario, 'the title');
  for (const [index, each] of stored.cases.entries())
    yield* walk(each, rerun.cases[index], describeCase(plan.sweep, each));
  for (const [index, each] of rerun.cases.entries()) {
    const missing = Object.keys(each.metrics).filter((name) => !metricOf(stored.cases[index], name));
    for (const name of missing)
      yield { where: `${describeCase(plan.sweep, each)}, ${name}`, stored: 'absent', rerun: each.metrics[name].mean };
  }
  for (const part of ['robustness', 'attribution'] as const) {
    yield* walk(stored[part]?.length ?? 0, rerun[part]?.length ?? 0, `the number of entries for ${part}`);
    for (const [index, each] of (stored[part] ?? []).entries())
      yield* walk(each, rerun[part]?.[index], `${part} of ${each.arm}, ${each.metric}`);
  }
  for (const list of ['comparisons', 'expectations'] as const)
    yield* walk(stored[list].length, rerun[list].length, `the number of ${list}`);
  for (const [index, each] of stored.comparisons.entries()) {
    yield* walk(each, rerun.comparisons[index], `${describeCase(plan.sweep, each)} against baseline, ${each.metric}`);
  }
  for (const [index, each] of stored.expectations.entries())
    yield* walk(each, rerun.expectations[index], `expect ${each.text}`);
}

import { differences } from '../plan/differences.js';
import type { Plan } from '../plan/plan.js';
import { CaseIndex } from './case-index.js';
import { arePaired, compareCases } from './comparisons.js';
import { judge } from './expectations.js';
import { notesOn } from './notes.js';
import type { CaseResult, Results } from './results.js';

/** Each change once. Along a sweep, one path may have several pairs of values. */
function changesIn(cases: CaseIndex, currency: string): Results['changes'] {
  const changes = cases
    .pairs()
    .flatMap(({ baseline, proposal: { plan } }) =>
      differences(baseline.plan.market, plan.market, currency).map((change) => ({ arm: plan.arm, ...change })),
    );
  return [...new Map(changes.map((change) => [JSON.stringify(change), change])).values()];
}

/** Draws a study's conclusions from its runs. `results` are in the order of the plan's cases. */
export function conclude(plan: Plan, results: CaseResult[], engine: string): Results {
  const cases = new CaseIndex(plan, results);
  const comparisons = cases
    .pairs()
    .flatMap(({ baseline, proposal }) =>
      compareCases(baseline.result, proposal.result, arePaired(baseline.plan.market, proposal.plan.market)),
    );
  return {
    format: 1,
    engine,
    scenario: plan.scenario,
    changes: changesIn(cases, plan.currency),
    cases: results,
    comparisons,
    expectations: plan.expectations.map((expectation) => judge(expectation, cases)),
    notes: notesOn(plan, cases, comparisons),
  };
}

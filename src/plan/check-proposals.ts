/** Warnings about proposals whose results would mislead. */
import { AGENT_KINDS } from '../engine/agents/index.js';
import { quoteAll } from '../language/diagnostics.js';
import type { Evaluation } from '../language/evaluator.js';
import type { Arm } from './arms.js';
import { differences } from './differences.js';
import type { CasePlan } from './plan.js';
import { rulesAt, unheeded, unheededMessage } from './reactions.js';

function reactingKinds(path: string): string {
  if (rulesAt(path).includes('allocation'))
    return 'Agents of kind `sizer` react to it, with `offer = learned` or `equilibrium`.';
  const kinds = AGENT_KINDS.filter(({ reactsTo }) => reactsTo.some((rule) => rulesAt(path).includes(rule)));
  return kinds.length > 0
    ? `Agents of kind ${quoteAll(kinds.map(({ name }) => name))} react to it.`
    : 'Read the results as mechanical effects only.';
}

/** `cases` holds every arm at every point, the baseline's first. */
export function checkProposals(
  arms: readonly Arm[],
  cases: readonly CasePlan[],
  { diagnostics, currency }: Evaluation,
): void {
  const points = cases.length / arms.length;
  for (const [index, { name, at, changes }] of arms.entries()) {
    if (!at) continue;
    const pairs = cases.slice(index * points, (index + 1) * points).map(({ market }, point) => {
      const found = differences(cases[point].market, market, currency);
      return { found, ignored: unheeded(cases[point].market, market, found) };
    });
    if (pairs.every(({ found }) => found.length === 0)) {
      diagnostics.warn(
        'no-change',
        at,
        `The proposal \`${name}\` describes the same market as the baseline.`,
        'Its results will be identical.',
      );
    }
    for (const path of new Set(pairs.flatMap(({ ignored }) => ignored))) {
      const place = changes.findLast(({ key }) => path.startsWith(key) || key.startsWith(path))?.at ?? at;
      diagnostics.warn('no-reaction', place, unheededMessage([`\`${path}\``]), reactingKinds(path));
    }
  }
}

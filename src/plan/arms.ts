import type { Evaluation } from '../language/evaluator.js';
import { BASELINE, reportDuplicate, type Outline } from '../language/outline.js';
import type { Block, Name, Proposal } from '../language/syntax.js';
import { readChanges, type Change } from './changes.js';

/** The baseline or a proposal, with all that it takes over from the arms that it builds on. */
export interface Arm {
  name: string;
  /** Missing for the baseline. */
  at?: Name;
  blocks: Map<string, Block>;
  changes: Change[];
}

function extend(parent: Arm, proposal: Proposal, outline: Outline, shared: Evaluation): Arm {
  const { diagnostics } = shared;
  const blocks = new Map(parent.blocks);
  for (const name of proposal.removed) {
    const known = [...blocks].filter(([key, { kind }]) => key !== kind).map(([key]) => key);
    if (known.includes(name.text)) blocks.delete(name.text);
    else shared.unknownName(name, `There is no \`${name.text}\` to remove.`, name.text, known, 'Check the name.');
  }
  for (const block of proposal.added) {
    const { text } = block.name;
    const first = blocks.get(text);
    if (!first) blocks.set(text, block);
    else
      reportDuplicate(
        diagnostics,
        `The name \`${text}\` is defined`,
        block.name,
        first.name,
        `To replace it, write \`remove ${text}\` first.`,
      );
  }
  const own = readChanges(proposal.entries, outline, shared, false).filter(({ owner, path, at }) => {
    if (path.length === 0 || blocks.has(owner) || ['scenario', 'asset', 'rules'].includes(owner)) return true;
    const hint = 'Add it here too, or build on the proposal that has it with `extends`.';
    return diagnostics.error('unknown-name', at, `The proposal \`${proposal.name.text}\` has no \`${owner}\`.`, hint);
  });
  const inherited = parent.changes.filter(({ owner }) => blocks.get(owner) === parent.blocks.get(owner));
  return { name: proposal.name.text, at: proposal.name, blocks, changes: [...inherited, ...own] };
}

/** The baseline first, then the proposals in the order in which they are written. */
export function armsOf(outline: Outline, shared: Evaluation): Arm[] {
  const baseline: Arm = { name: BASELINE, blocks: outline.blocks, changes: [] };
  const arms = new Map([[BASELINE, baseline]]);
  for (const proposal of outline.proposals.values()) {
    // Climb to the nearest ancestor that is built, then build on the way back down.
    const line: Proposal[] = [];
    let next: Proposal | undefined = proposal;
    while (next && !arms.has(next.name.text)) {
      const parent: Name | undefined = next.parent;
      line.push(next);
      next = parent && outline.proposals.get(parent.text);
      if (parent && next && line.includes(next)) {
        shared.diagnostics.error('circular', parent, `\`${parent.text}\` builds on itself.`, 'Remove one `extends`.');
        next = undefined;
      } else if (parent && !next && parent.text !== BASELINE) {
        shared.unknownName(
          parent,
          `There is no proposal \`${parent.text}\`.`,
          parent.text,
          [...outline.proposals.keys()],
          'Check the name.',
        );
      }
    }
    for (const step of line.reverse()) {
      arms.set(step.name.text, extend(arms.get(step.parent?.text ?? BASELINE) ?? baseline, step, outline, shared));
    }
  }
  return [BASELINE, ...outline.proposals.keys()].map((name) => arms.get(name) ?? baseline);
}

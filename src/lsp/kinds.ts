/** The kinds of agent that are written as behaviours: a file's own, and those that come with mkt. */
import type { AgentKind } from '../catalogue/agents/kind.js';
import { kindOf } from '../catalogue/behaviours/kind.js';
import { parseBuiltIn, type Blocks } from '../language/behaviours/built-in.js';
import type { Findings } from '../language/behaviours/check.js';
import { compileBehaviour } from '../language/behaviours/compile.js';
import { Constants, quietEvaluator } from '../language/behaviours/constants.js';
import { familyOf, type Family } from '../language/behaviours/family.js';
import type { Mention } from '../language/behaviours/mentions.js';
import { Diagnostics } from '../language/source/diagnostics.js';
import type { Outline } from '../language/source/outline.js';
import { shipped } from '../study/shipped.js';

export interface Written {
  family: Family;
  /** As far as it could be checked. It was checked without the length of a step, so its times are not to be shown. */
  kind: AgentKind;
  mentions: Mention[];
}

let builtIn: Blocks | undefined;
const known = new WeakMap<Outline, Map<string, Written>>();

export function builtInBlocks(): Blocks {
  return (builtIn ??= parseBuiltIn(shipped('agents'), new Diagnostics()));
}

/** The compiler gives no kind for a behaviour with a syntax error, which is what one being typed usually has. */
export function writtenKind(name: string, outline: Outline): Written | undefined {
  const key = name.toLowerCase();
  const kinds = known.get(outline) ?? new Map<string, Written>();
  const block = outline.behaviours.get(key) ?? builtInBlocks().get(key);
  if (!block || kinds.has(key)) return kinds.get(key);
  const lets = new Map([...outline.lets].map(([each, { value }]) => [each, value]));
  const evaluator = quietEvaluator(lets);
  const library = { own: outline.behaviours, builtIn: builtInBlocks, isIncomplete: true };
  const family = familyOf(block, library, evaluator.diagnostics);
  const findings: Findings = { used: new Set(), mentions: new Map() };
  const { program } = compileBehaviour(family, new Constants({ evaluator, step: null }, lets, true), findings, false);
  known.set(outline, kinds.set(key, { family, kind: kindOf(program), mentions: [...findings.mentions.values()] }));
  return kinds.get(key);
}

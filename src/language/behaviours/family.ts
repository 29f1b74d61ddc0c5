/** A behaviour together with those that it extends: which members it has, and which of them each part can see. */
import { BEHAVIOUR_LIMITS } from '../../catalogue/behaviours/limits.js';
import type { BehaviourBlock, Member } from '../source/behaviour-syntax.js';
import { suggest, type Diagnostics } from '../source/diagnostics.js';
import { reportDuplicate } from '../source/outline.js';
import { pathText, type Name } from '../source/syntax.js';
import { isBuiltIn, type Blocks } from './built-in.js';

export type Named = Extract<Member, { name: Name }>;

/** A member, and the generation that wrote it: 0 for the oldest ancestor. */
export interface Inherited<M extends Member = Member> {
  member: M;
  level: number;
  /** The generation that first had the name. Earlier ones do not see it. */
  since: number;
}

export interface Family {
  block: BehaviourBlock;
  /** Settings, states, totals, histories, definitions and actions. */
  names: Map<string, Inherited<Named>>;
  metrics: Map<string, Inherited<Member & { kind: 'metric' }>>;
  attributes: Map<string, Inherited<Member & { kind: 'attribute' }>>;
  requirements: Inherited<Member & { kind: 'require' }>[];
  /** In the order in which they run: the behaviour's own, then its parent's. */
  handlers: Inherited<Member & { kind: 'on' }>[];
  /** The oldest first. */
  lineage: BehaviourBlock[];
  /** Part of it could not be read, so nothing is reported as missing. */
  isDamaged: boolean;
}

export const WORDS: ReadonlyMap<string, boolean | null> = new Map([
  ['buy', true],
  ['sell', false],
  ['yes', true],
  ['no', false],
  ['none', null],
]);

export function keyOf({ text }: Name): string {
  return text.toLowerCase();
}

/** Reports a name that the language, or the data in a plan, already has a use for. */
export function isFreeName(name: Name, diagnostics: Diagnostics, taken: Iterable<string> = WORDS.keys()): boolean {
  if (!(name.text in Object.prototype || keyOf(name) in Object.prototype) && ![...taken].includes(keyOf(name)))
    return true;
  diagnostics.error('reserved-name', name, `\`${name.text}\` has a fixed meaning.`, 'Choose another name.');
  return false;
}

/** Where to look for a parent. Ours are parsed only when one is asked for. */
export interface Library {
  own: Blocks;
  builtIn(): Blocks;
  /** An import could not be read, and may have held the parent. */
  isIncomplete: boolean;
}

function parentOf(
  block: BehaviourBlock,
  parent: Name,
  library: Library,
  diagnostics: Diagnostics,
): BehaviourBlock | undefined {
  const key = keyOf(parent);
  const isOurs = isBuiltIn(block) || key === keyOf(block.name);
  const found = (isOurs ? undefined : library.own.get(key)) ?? library.builtIn().get(key);
  if (found) return found;
  if (library.isIncomplete) return void diagnostics.errorCount++;
  if (key === keyOf(block.name))
    return diagnostics.error('circular', parent, `\`${parent.text}\` builds on itself.`, 'Remove `extends`.');
  const known = [...library.own.keys(), ...library.builtIn().keys()].filter((each) => each !== keyOf(block.name));
  const advice = suggest(parent.text, known, 'Define it, or import the file that does.');
  return diagnostics.error('unknown-kind', parent, `There is no behaviour \`${parent.text}\` to extend.`, advice);
}

function lineageOf(block: BehaviourBlock, library: Library, diagnostics: Diagnostics): BehaviourBlock[] {
  const lineage = [block];
  for (let [oldest] = lineage; oldest.parent; [oldest] = lineage) {
    const parent = parentOf(oldest, oldest.parent, library, diagnostics);
    if (!parent) break;
    if (lineage.includes(parent)) {
      const cause = lineage.slice(0, lineage.indexOf(parent) + 1).map(({ name }) => name.text);
      const advice = { hint: 'Remove one `extends`.', cause: cause.sort().join() };
      diagnostics.error('circular', oldest.parent, `\`${oldest.parent.text}\` builds on itself.`, advice);
      break;
    }
    lineage.unshift(parent);
  }
  return lineage;
}

const REPLACEABLE = ['setting', 'define', 'action', 'attribute'];

function nameOf(member: Named | (Member & { kind: 'attribute' })): Name {
  return member.kind === 'attribute' ? { ...member.entry.path[0], text: pathText(member.entry.path) } : member.name;
}

function enter<M extends Named | (Member & { kind: 'attribute' })>(
  table: Map<string, Inherited<M>>,
  member: M,
  level: number,
  diagnostics: Diagnostics,
): void {
  const name = nameOf(member);
  const first = table.get(keyOf(name));
  const replaces = first && first.level < level && first.member.kind === member.kind;
  if (!first || (replaces && REPLACEABLE.includes(member.kind))) {
    table.set(keyOf(name), { member, level, since: first?.since ?? level });
    return;
  }
  const hint =
    first.level < level
      ? "Rename this one. Only a `setting`, a `define` or an `action` can replace its parent's of the same name."
      : member.kind === 'attribute'
        ? 'Remove one.'
        : 'Rename one.';
  const what = member.kind === 'attribute' ? `\`${name.text}\` is set` : `The name \`${name.text}\` is defined`;
  reportDuplicate(diagnostics, what, name, nameOf(first.member), hint);
}

export function familyOf(block: BehaviourBlock, library: Library, diagnostics: Diagnostics): Family {
  const lineage = lineageOf(block, library, diagnostics);
  const family: Family = {
    block,
    names: new Map(),
    metrics: new Map(),
    attributes: new Map(),
    requirements: [],
    handlers: [],
    lineage,
    isDamaged: lineage[0].parent !== undefined || lineage.some(({ isDamaged }) => isDamaged),
  };
  if (lineage.reduce((count, { members }) => count + members.length, 0) > BEHAVIOUR_LIMITS.statements) {
    const message = `\`${block.name.text}\` has more than ${BEHAVIOUR_LIMITS.statements} settings, handlers and other members.`;
    diagnostics.error('too-large', block.name, message, 'Split it into several behaviours.');
    return { ...family, isDamaged: true };
  }
  for (const [level, { members }] of lineage.entries()) {
    for (const member of members) {
      if (member.kind === 'on') family.handlers.push({ member, level, since: level });
      else if (member.kind === 'require') family.requirements.push({ member, level, since: level });
      else if (member.kind === 'attribute') enter(family.attributes, member, level, diagnostics);
      else if (member.kind === 'metric') enter(family.metrics, member, level, diagnostics);
      else if (isFreeName(member.name, diagnostics)) enter(family.names, member, level, diagnostics);
    }
  }
  family.handlers.sort((a, b) => b.level - a.level);
  return family;
}

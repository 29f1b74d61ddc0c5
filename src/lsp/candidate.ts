/** A name that may stand at the cursor, with what it means and where it is defined. */
import { CompletionItemKind as Kind } from 'vscode-languageserver-types';
import type { Form } from '../catalogue/settings/params.js';
import type { Named } from '../language/behaviours/family.js';
import { statementText } from '../language/format/statement-text.js';
import { between, pathText, type Definition, type Span } from '../language/source/syntax.js';
import { oneLine } from '../plan/claims/formulas.js';
import { paragraph, prose, type Block } from '../report/document.js';
import type { Written } from './kinds.js';

export interface Candidate {
  name: string;
  kind: Kind;
  about: Block[];
  definedAt?: Span;
  /** A name that its user chose, in which letter case matters. */
  isExact?: boolean;
}

export function described(
  kind: Kind,
  meanings: Readonly<Record<string, string>>,
  names: readonly string[] = Object.keys(meanings),
): Candidate[] {
  return names.map((name) => ({ name, kind, about: [paragraph(prose(meanings[name]))] }));
}

export function forms(list: readonly Form[]): Candidate[] {
  return described(Kind.Function, Object.fromEntries(list.map(({ name, meaning }) => [name, meaning])));
}

export function defined(definitions: ReadonlyMap<string, Definition>): Candidate[] {
  return [...definitions.values()].map(({ kind, name, value }) => ({
    name: name.text,
    kind: Kind.Variable,
    about: [paragraph({ code: `${kind} ${name.text} = ${oneLine(value)}` })],
    definedAt: name,
    isExact: true,
  }));
}

/** What the compiler has found out about a name. */
export function facts({ unit, meaning }: { unit?: string; meaning?: string } = {}): Block[] {
  return [meaning, unit && `It is ${unit}.`].flatMap((sentence) => (sentence ? paragraph(prose(sentence)) : []));
}

const KINDS: Record<Named['kind'], Kind> = {
  setting: Kind.Property,
  state: Kind.Variable,
  total: Kind.Variable,
  history: Kind.Variable,
  define: Kind.Constant,
  metric: Kind.Field,
  action: Kind.Method,
};

/** A member is shown as it was declared, since its default may be a time that differs from case to case. */
export function memberOf(member: Named, { mentions }: Written): Candidate {
  const { kind, name } = member;
  const end = ('value' in member && member.value) || ('type' in member && member.type) || name;
  const given = 'details' in member ? member.details : [];
  const details = given
    .filter(({ path }) => pathText(path).toLowerCase() !== 'about')
    .map(({ path, value }) => statementText(between(path[0], value)));
  const code = `${kind} ${statementText(between(name, end))}${details.length > 0 ? ` { ${details.join('  ')} }` : ''}`;
  const mention = mentions.find(({ at }) => at.source === name.source && at.start === name.start);
  const known = facts(details.length < given.length ? mention : { unit: mention?.unit });
  return { name: name.text, kind: KINDS[kind], about: [paragraph({ code }), ...known], definedAt: name };
}

/** The names that may stand at a place inside a `behaviour` block. */
import { CompletionItemKind as Kind } from 'vscode-languageserver-types';
import * as T from '../../grammar/tokens.js';
import { COMMANDS } from '../catalogue/behaviours/commands.js';
import { OPERATIONS } from '../catalogue/behaviours/words.js';
import { ORDER_TERMS, ORDER_WORDS } from '../catalogue/order-types.js';
import { ATTRIBUTES, TIMINGS } from '../language/behaviours/attributes.js';
import { DISTRIBUTIONS } from '../language/behaviours/draws.js';
import type { Named } from '../language/behaviours/family.js';
import { STATE_TYPES } from '../language/behaviours/memory.js';
import { METRIC_DETAILS, METRIC_UNITS } from '../language/behaviours/metrics.js';
import { DRAWN, SETTING_DETAILS, SETTING_TYPES } from '../language/behaviours/settings.js';
import { MEMBERS, STATEMENTS } from '../language/source/keywords.js';
import type { Outline } from '../language/source/outline.js';
import { WORDS, type Word } from '../report/behaviour-words.js';
import { paragraph, prose } from '../report/document.js';
import type { InBehaviour } from './behaviour-cursor.js';
import * as HELP from './behaviour-help.js';
import { defined, described, facts, forms, memberOf, type Candidate } from './candidate.js';
import type { Cursor } from './cursor.js';
import { builtInBlocks, writtenKind, type Written } from './kinds.js';
import { isOneOf } from './tokens.js';

interface Place extends InBehaviour {
  cursor: Cursor;
  outline: Outline;
  written?: Written;
}

const SEQUENCE = 'Draws from a sequence of this name that the whole population shares, as some published models do.';

/** Operations that are written alike, as the two of `round` are, make one candidate. */
function words(kind: Kind, list: readonly Word[]): Candidate[] {
  return [...new Set(list.map(({ name }) => name))].map((name) => ({
    name,
    kind,
    about: list
      .filter((word) => word.name === name)
      .flatMap(({ written, meaning, gives }) => [
        paragraph({ code: written }),
        paragraph(prose(gives ? `${meaning} It gives ${gives}.` : meaning)),
      ]),
  }));
}

function keywords(...names: readonly string[]): Candidate[] {
  return described(Kind.Keyword, HELP.KEYWORD_HELP, names);
}

function members({ written }: Place, ...kinds: Named['kind'][]): Candidate[] {
  if (!written) return [];
  const all = [...written.family.names.values(), ...written.family.metrics.values()];
  return all.flatMap(({ member }) => (kinds.includes(member.kind) ? memberOf(member, written) : []));
}

function locals({ locals: names, written }: Place): Candidate[] {
  const source = written?.family.block.source;
  return names.map(({ image, startOffset: start }) => ({
    name: image,
    kind: Kind.Variable,
    about: [
      paragraph({ code: `let ${image}` }),
      ...facts(written?.mentions.find(({ at }) => at.source === source && at.start === start)),
    ],
    definedAt: source && { source, start, end: start + image.length },
  }));
}

/** The behaviours that a population can have, or another can extend. A file's own come first. */
export function behaviours(outline: Outline, names: Iterable<string>): Candidate[] {
  return [...new Set(names)].flatMap((name) => {
    const written = writtenKind(name, outline);
    if (!written) return [];
    const { kind, family } = written;
    return { name: family.block.name.text, kind: Kind.Class, about: facts(kind), definedAt: family.block.name };
  });
}

function argumentNames({ callee = '', cursor }: Place): Candidate[] {
  if (!isOneOf(cursor.before[0], T.OpenParen, T.Comma)) return [];
  if (callee === 'draw' || callee === 'flip')
    return isOneOf(cursor.before[0], T.Comma) ? described(Kind.Property, { sequence: SEQUENCE }) : [];
  const distribution = DISTRIBUTIONS.find(({ name }) => name === callee);
  if (distribution) {
    const meanings = Object.entries(distribution.params).map(([name, { meaning }]) => [name, meaning] as const);
    return described(Kind.Property, Object.fromEntries(meanings));
  }
  const [, command] = Object.entries(COMMANDS).find(([name]) => name === callee) ?? [];
  const [about] = words(Kind.Property, WORDS.command).filter(({ name }) => name === callee);
  const terms = words(Kind.Property, WORDS.term);
  return Object.keys(command?.args ?? {}).map((name) => terms.find((term) => term.name === name) ?? { ...about, name });
}

/** The words of a `one_of` setting or of an order's term, after `NAME =`. */
function wordsOfSetting({ written, cursor }: Place): Candidate[] {
  const [, name, earlier] = cursor.before.map(({ image }) => image.toLowerCase());
  const key = name === '!' ? earlier : name;
  const spec = written && Object.hasOwn(written.kind.params, key) ? written.kind.params[key] : undefined;
  if (!isOneOf(cursor.before[0], T.Equals)) return [];
  if (key === 'time_in_force' || key === 'peg')
    return described(Kind.EnumMember, Object.fromEntries(ORDER_WORDS[key].map((word) => [word, ORDER_TERMS[key]])));
  return spec?.type === 'word' ? described(Kind.EnumMember, spec.words) : [];
}

function view({ member, events, cursor }: Place): Candidate[] {
  const isReadable = ({ name }: Word): boolean => {
    const only = OPERATIONS.get(name)?.only;
    if (member === 'metric' || only === 'metric') return member === only;
    if (member === 'state') return name === 'day' || name === 'start_price';
    if (member === 'require' || member === 'cancel_chance') return name === 'day';
    return only === undefined || member !== 'on' || events.includes(only);
  };
  const prefix = cursor.prefix.map((part) => `${part.toLowerCase()}.`).join('');
  return words(Kind.Value, WORDS.view.filter(isReadable)).flatMap((each) =>
    each.name.startsWith(prefix) ? { ...each, name: each.name.slice(prefix.length) } : [],
  );
}

/** Those that hide others of the same name come first. */
function values(place: Place): Candidate[] {
  const { member, callee, cursor, outline } = place;
  const isFirstArgument = isOneOf(cursor.before[0], T.OpenParen);
  if (cursor.prefix.length > 0) return view(place);
  if (callee === 'latest' && isFirstArgument) return members(place, 'history');
  if (callee === 'draw' && isFirstArgument) return [...forms(DISTRIBUTIONS), ...defined(outline.lets)];
  const isFixed = member === 'require' || member === 'cancel_chance' || member === 'state';
  const own = member === 'metric' ? members(place, 'total') : members(place, 'setting', 'define');
  const others = [
    ...wordsOfSetting(place),
    ...locals(place),
    ...own,
    ...(isFixed || member === 'metric' ? [] : members(place, 'state')),
    ...defined(outline.lets),
    ...view(place),
    ...words(Kind.Function, WORDS.function),
    ...described(Kind.Constant, HELP.CONSTANT_HELP),
    ...keywords('not'),
  ];
  return cursor.isKey ? [...argumentNames(place), ...others] : [...others, ...argumentNames(place)];
}

function constants({ outline }: Place, ...names: string[]): Candidate[] {
  return [...defined(outline.lets), ...described(Kind.Constant, HELP.CONSTANT_HELP, names)];
}

function amongMembers(place: Place): Candidate[] {
  const { member, carriesOn, cursor } = place;
  const [last] = cursor.before;
  if (!carriesOn) {
    const joiners = member === 'require' ? ['and', 'or', 'else'] : member === 'define' ? ['and', 'or'] : [];
    return [...keywords(...joiners, ...MEMBERS), ...described(Kind.Property, HELP.ATTRIBUTE_HELP, ATTRIBUTES)];
  }
  if (member === 'on') return words(Kind.Event, WORDS.event);
  if (isOneOf(last, T.Colon)) {
    const types = Object.keys(STATE_TYPES).filter((type) => member === 'state' || !['yes_no', 'side'].includes(type));
    return described(Kind.TypeParameter, HELP.TYPE_HELP, member === 'setting' ? SETTING_TYPES : types);
  }
  // A name is being declared. It may replace one of its parent's.
  if (last.image.toLowerCase() === member && member !== 'require') return members(place, member as Named['kind']);
  if (member === 'turns') return described(Kind.EnumMember, HELP.TIMING_HELP, TIMINGS);
  if (member === 'one_venue') return described(Kind.Constant, HELP.CONSTANT_HELP, ['yes', 'no']);
  if (member === 'paced_by') return members(place, 'setting');
  if (member === 'setting') return place.callee === 'one_of' ? [] : constants(place, 'yes', 'no', 'none');
  return member === 'about' ? [] : values(place);
}

function amongDetails(place: Place): Candidate[] {
  const { member, detail, carriesOn } = place;
  if (!carriesOn)
    return described(Kind.Property, HELP.DETAIL_HELP, member === 'metric' ? METRIC_DETAILS : SETTING_DETAILS);
  if (detail === 'drawn' || detail === 'unit')
    return described(Kind.EnumMember, HELP.CHOICE_HELP, detail === 'drawn' ? DRAWN : METRIC_UNITS);
  return detail === 'min' ? constants(place, 'none') : detail === 'max' || detail === 'above' ? constants(place) : [];
}

function amongStatements(place: Place): Candidate[] {
  const { statement = '', carriesOn, cursor } = place;
  const [last] = cursor.before;
  const word = last.image.toLowerCase();
  if (word === 'else') return keywords('if');
  if (carriesOn) {
    if (word === statement && word === 'let') return [];
    if (word === statement && word === 'set') return [...locals(place), ...members(place, 'state')];
    if (statement === 'add' && word === 'to') return members(place, 'total');
    if (statement === 'record' && word === 'in') return members(place, 'history');
    return values(place);
  }
  if (statement === 'add' || statement === 'record') {
    const joiner = statement === 'add' ? 'to' : 'in';
    if (cursor.before[1].image.toLowerCase() !== joiner) return keywords(joiner);
  }
  const joiners = isOneOf(last, T.CloseBrace) ? ['else'] : statement ? ['and', 'or'] : [];
  return [...keywords(...joiners, ...STATEMENTS), ...members(place, 'action'), ...words(Kind.Method, WORDS.command)];
}

export function candidatesInBehaviour(inside: InBehaviour, cursor: Cursor, outline: Outline): Candidate[] {
  const place = { ...inside, cursor, outline, written: writtenKind(inside.name, outline) };
  if (inside.level === 'members') return amongMembers(place);
  if (inside.level !== 'head') return inside.level === 'details' ? amongDetails(place) : amongStatements(place);
  if (!isOneOf(cursor.before[0], T.Extends)) return isOneOf(cursor.before[0], T.Behaviour) ? [] : keywords('extends');
  const others = [...outline.behaviours.keys()].filter((name) => name !== inside.name.toLowerCase());
  return behaviours(outline, [...others, ...builtInBlocks().keys()]);
}

/** Calls that give a value. */
import type { Sort, Term } from '../../catalogue/behaviours/program.js';
import { COMMANDS } from '../../catalogue/behaviours/commands.js';
import { BEHAVIOUR_LIMITS } from '../../catalogue/behaviours/limits.js';
import { FUNCTIONS, SPECIAL_FORMS, type Operation } from '../../catalogue/behaviours/words.js';
import { offer } from '../source/diagnostics.js';
import { MONEY, PLAIN } from '../source/quantity.js';
import { textOf, type Call } from '../source/syntax.js';
import { bindArguments } from './arguments.js';
import type { Scope } from './check.js';
import { DISTRIBUTIONS, draw, flip } from './draws.js';
import { keyOf } from './family.js';
import { lookBack } from './fixed.js';
import { adviceForValue, adviceForWord } from './name-advice.js';
import { isKnown, memberNames, readMember, settingIn, VIEWS, wordIn } from './names.js';
import { checkReading } from './occasions.js';
import { call, describeType, hasUnit, isMixture, TYPES, type Type, type Value } from './types.js';
import { commonType, expectAmount, expectCount, expectType, operandOf, type Operand } from './units.js';

const ALL: [string, Operation][] = [...Object.entries(FUNCTIONS), ...VIEWS];
const CALLABLE = new Map(ALL.filter(([, { args, written }]) => args && !written));
/** What a word becomes when it is used on money. */
const ON_MONEY = new Map(ALL.flatMap(([name, { written }]) => (written ? [[written, name] as const] : [])));
const DEFAULTS: ReadonlyMap<string, number> = new Map([['ticks', 1]]);
/** The arguments that are worked out only sometimes. */
const SOMETIMES = ['then', 'otherwise', 'fallback'];

function lean(written: Call, scope: Scope): Value | undefined {
  const { given, isSound } = bindArguments(written, { names: ['signal'], needs: 1 }, scope);
  const signal = given.get('signal');
  if (!signal || !isSound) return undefined;
  const found = settingIn(signal, scope);
  if (found?.setting.type === 'signal' && found.setting.kind === 'buy_pressure') {
    const isReadable = checkReading('moving', 'lean', written.name, scope) && found.read();
    return isReadable ? { term: { op: 'lean', name: found.setting.name }, type: PLAIN } : undefined;
  }
  const hint = 'Add `setting signal: buy_pressure`, and write `lean(signal)`.';
  return (
    operandOf(signal, scope) &&
    scope.check.error('wrong-type', signal, '`lean` needs a setting of the type `buy_pressure`.', hint)
  );
}

function latest(written: Call, scope: Scope): Value | undefined {
  const { check } = scope;
  const { given, isSound } = bindArguments(written, { names: ['history', 'back'], needs: 1 }, scope);
  const [history, steps] = [given.get('history'), given.get('back')];
  const counted = steps && expectType(operandOf(steps, scope), PLAIN, '`back`', scope);
  const back = steps
    ? lookBack(expectCount(counted, '`back`', [0, BEHAVIOUR_LIMITS.history], scope), 'latest', scope)
    : 0;
  if (!history) return undefined;
  const name = wordIn(history);
  const member = name && check.member(name, scope)?.member;
  if (!name || member?.kind !== 'history') {
    const advice = adviceForWord(
      textOf(history),
      memberNames(scope, 'history'),
      'Add `history NAME: money`, and write to it with `record VALUE in NAME`.',
    );
    return check.missing('unknown-name', history, `There is no history named \`${textOf(history)}\`.`, advice);
  }
  readMember(name, member, scope);
  const type = check.types.get(keyOf(name));
  if (!checkReading('moving', 'latest', written.name, scope) || !type || back === undefined || !isSound)
    return check.failed();
  return { term: { op: 'latest', name: keyOf(name), back }, type };
}

const SPECIAL = { draw, flip, lean, latest } satisfies Record<keyof typeof SPECIAL_FORMS, unknown>;

/** `min` and `max` of more than two values. */
function extreme(name: string, { args }: Call, outer: Scope): Value | undefined {
  const scope = { ...outer, depth: outer.depth + args.length };
  const operands = args.map(({ value }) => expectAmount(operandOf(value, scope), scope));
  if (!operands.every((each) => each !== undefined)) return undefined;
  const type = commonType(operands, 'compares', scope);
  return type && { term: operands.map(({ term }) => term).reduce((a, b) => call(name, a, b)), type };
}

function rounding(name: string, { term, type, at }: Operand, written: Call, scope: Scope): Value | undefined {
  if (isMixture(type)) {
    const hint = 'Round a price, a time or a plain number.';
    return scope.check.error('wrong-unit', at, `This is ${describeType(type)}, which cannot be rounded.`, hint);
  }
  if (!hasUnit(type, MONEY)) return { term: call(name, term), type };
  const onGrid = ON_MONEY.get(name) as keyof typeof FUNCTIONS;
  scope.check.mention({
    at: written.name,
    kind: 'function',
    unit: describeType(type),
    meaning: FUNCTIONS[onGrid].meaning,
  });
  return checkReading('moving', `${name}(PRICE)`, written.name, scope) ? { term: call(onGrid, term), type } : undefined;
}

function operation(
  name: string,
  { args = {}, gives, isPure }: Operation,
  written: Call,
  scope: Scope,
): Value | undefined {
  const names = Object.keys(args);
  const needs = names.filter((key) => !DEFAULTS.has(key)).length;
  const conditions = names.filter((key) => name === 'if' || args[key] === 'side');
  const { given, isSound } = bindArguments(written, { names, needs, conditions }, scope);
  const asked = name === 'exists' && isSound ? settingIn(written.args[0].value, scope) : undefined;
  if (asked) return asked.read() ? { term: { op: 'given', name: asked.setting.name }, type: 'condition' } : undefined;
  const operands = names.map((key): Operand | undefined => {
    const [at, wanted] = [given.get(key), args[key]];
    if (!at) return DEFAULTS.has(key) ? { term: DEFAULTS.get(key) as number, type: PLAIN, at: written } : undefined;
    const found = operandOf(
      at,
      SOMETIMES.includes(key) ? { ...scope, uneven: scope.uneven ?? `under \`${name}(...)\`` } : scope,
    );
    if (wanted !== 'any') return expectType(found, TYPES[wanted], `The \`${key}\` of \`${name}\``, scope);
    return name === 'if' ? found : expectAmount(found, scope);
  });
  if (!isPure && !checkReading('moving', name, written.name, scope)) return undefined;
  if (!operands.every((each) => each !== undefined) || !isSound) return undefined;
  if (ON_MONEY.has(name)) return rounding(name, operands[0], written, scope);
  const open = operands.filter((_, index) => args[names[index]] === 'any');
  const shared = open.length > 0 ? commonType(open, 'mixes', scope) : PLAIN;
  if (!shared || (name === 'remainder' && !isDivisor(operands[1], scope))) return undefined;
  const type: Type = gives === 'any' ? shared : TYPES[gives as Sort];
  if (name !== 'price_ago') return { term: call(name, ...operands.map(({ term }): Term => term)), type };
  const span = lookBack(
    expectCount(operands[0], 'The `span` of `price_ago`', [0, BEHAVIOUR_LIMITS.lookback], scope),
    name,
    scope,
  );
  return span === undefined ? undefined : { term: call(name, span), type };
}

export function isDivisor({ term, at }: Operand, { check }: Scope): boolean {
  if (term === 0) check.error('division-by-zero', at, 'This is zero, and nothing can be divided by it.', 'Change it.');
  return term !== 0;
}

function unknown(written: Call, scope: Scope): undefined {
  const { check } = scope;
  const { name } = written;
  const key = keyOf(name);
  if (DISTRIBUTIONS.some((form) => form.name === key))
    return check.error(
      'wrong-type',
      written,
      'This is a distribution, and not yet a value.',
      offer([`draw(${textOf(written)})`]),
    );
  if (Object.hasOwn(COMMANDS, key) || check.member(name, scope)?.member.kind === 'action')
    return check.error(
      'wrong-type',
      name,
      `\`${name.text}(...)\` does something, and has no value.`,
      'Put it on a line of its own.',
    );
  if (isKnown(name, scope)) {
    const advice = written.args.length === 0 ? offer([name.text]) : 'Leave out the brackets, or write `*` to multiply.';
    return check.error('wrong-type', written, `\`${name.text}\` is a value, and takes no arguments.`, advice);
  }
  const advice = adviceForValue(
    name.text,
    [...CALLABLE.keys(), ...Object.keys(SPECIAL)],
    'docs/reference/behaviour-words.md lists the functions.',
  );
  return check.missing('unknown-kind', name, `There is no function \`${name.text}\`.`, advice);
}

export function valueOfCall(written: Call, scope: Scope): Value | undefined {
  const key = keyOf(written.name);
  const special = Object.hasOwn(SPECIAL, key) ? (key as keyof typeof SPECIAL) : undefined;
  const known = CALLABLE.get(key);
  const isLong = (key === 'min' || key === 'max') && written.args.length > 2 && written.args.every(({ name }) => !name);
  if (!special && !known) return unknown(written, scope);
  const value = special
    ? SPECIAL[special](written, scope)
    : isLong
      ? extreme(key, written, scope)
      : operation(key, known as Operation, written, scope);
  const meaning = special ? SPECIAL_FORMS[special].meaning : known?.meaning;
  scope.check.mention({
    at: written.name,
    kind: VIEWS.has(key) ? 'view' : 'function',
    unit: value && describeType(value.type),
    meaning,
  });
  return value;
}

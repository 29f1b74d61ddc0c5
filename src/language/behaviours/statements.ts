/** Turns the statements of a handler into those of a program, with each action written out where it is called. */
import type { Statement } from '../../catalogue/behaviours/program.js';
import { BEHAVIOUR_LIMITS } from '../../catalogue/behaviours/limits.js';
import { statementText } from '../format/statement-text.js';
import type { StatementNode } from '../source/behaviour-syntax.js';
import { reportDuplicate } from '../source/outline.js';
import { MONEY, PLAIN, STEPS } from '../source/quantity.js';
import type { Name } from '../source/syntax.js';
import type { Check, Local, Scope } from './check.js';
import { COMMAND_WORDS, commandOf } from './commands.js';
import { isFreeName, keyOf, type Named } from './family.js';
import { isFixed } from './fixed.js';
import { adviceForWord } from './name-advice.js';
import { isKnown, memberNames, mentionLocal, mentionMember, readMember, VIEWS } from './names.js';
import { hasUnit, isCondition, isOpen, sortOf, type Type } from './types.js';
import { expectCount, expectType, operandOf, type Operand } from './units.js';

type Of<Kind> = StatementNode & { kind: Kind };
type Head = Pick<Statement, 'text' | 'place'>;

/** For each statement that writes to a member: that member's kind, and how the statement is spelt. */
const WRITES = {
  set: { kind: 'state', spelt: 'set NAME = VALUE' },
  add: { kind: 'total', spelt: 'add VALUE to NAME' },
  record: { kind: 'history', spelt: 'record VALUE in NAME' },
} as const;

const texts = new WeakMap<StatementNode, string>();

function headOf(node: StatementNode, check: Check): Head {
  if (!texts.has(node)) texts.set(node, statementText(node));
  return { text: texts.get(node) as string, place: check.places.push(node) - 1 };
}

const setNames = new WeakMap<readonly StatementNode[], Set<string>>();

/** The names that a block gives to `set`, at any depth. */
function namesSetIn(block: readonly StatementNode[]): Set<string> {
  let names = setNames.get(block);
  if (names) return names;
  setNames.set(block, (names = new Set()));
  const pending = [...block];
  for (const node of pending) {
    if (node.kind === 'set') names.add(keyOf(node.name));
    for (const inner of node.kind === 'if'
      ? [...node.then, ...node.otherwise]
      : node.kind === 'repeat'
        ? node.body
        : [])
      pending.push(inner);
  }
  return names;
}

function declare(
  node: Of<'let' | 'set'>,
  block: readonly StatementNode[],
  locals: Map<string, Local>,
  scope: Scope,
): Statement[] {
  const { check, declared } = scope;
  const key = keyOf(node.name);
  const value = operandOf(node.value, scope);
  const member = check.member(node.name, scope)?.member;
  const first = locals.get(key)?.at ?? member?.name;
  if (first) {
    const hint =
      !member || member.kind === 'state' ? 'To change its value, write `set` in place of `let`.' : 'Rename one.';
    reportDuplicate(check.diagnostics, `The name \`${node.name.text}\` is defined`, node.name, first, hint);
  } else if (!isFreeName(node.name, check.diagnostics)) return [];
  let name = key;
  for (let count = 2; declared.has(name); count++) name = `${key}_${count}`;
  const isSet = namesSetIn(block).has(key);
  const fixed = value && !isSet && isFixed(value.term, scope) ? value.term : undefined;
  const local: Local = { at: node.name, name, type: value?.type, isSet, fixed };
  locals.set(key, local);
  declared.set(name, local);
  mentionLocal(node.name, local, scope);
  if (!value) return [];
  local.statement = { ...headOf(node, check), do: 'let', name, value: value.term, sort: sortOf(value.type) };
  return [local.statement];
}

function assigned(
  value: Operand | undefined,
  name: Name,
  type: Type | undefined,
  definition: Name,
  scope: Scope,
): Operand | undefined {
  if (!type) return scope.check.failed();
  const subject = `A value for \`${name.text}\``;
  const isUnitLeftOut = hasUnit(type, PLAIN) && value && (hasUnit(value.type, MONEY) || hasUnit(value.type, STEPS));
  if (!isUnitLeftOut) return expectType(value, type, subject, scope);
  const [zero, word] = hasUnit(value.type, MONEY) ? ['$0', 'money'] : ['0 steps', 'steps'];
  return expectType(value, type, subject, scope, {
    hint: `Give \`${name.text}\` its unit where it is defined, with a first value such as \`${zero}\` or the type \`${word}\`.`,
    related: [{ at: definition, message: 'It is defined here.' }],
    cause: `${definition.source.file}:${definition.start}`,
  });
}

function setLocal(node: Of<'let' | 'set'>, local: Local, value: Operand | undefined, scope: Scope): Statement[] {
  if (value && local.statement && local.type && isOpen(local.type) && !isCondition(value.type)) {
    local.type = value.type;
    local.statement.sort = sortOf(value.type);
  }
  mentionLocal(node.name, local, scope);
  const found = assigned(value, node.name, local.type, local.at, scope);
  if (!found || !local.type) return [];
  return [{ ...headOf(node, scope.check), do: 'let', name: local.name, value: found.term, sort: sortOf(local.type) }];
}

function cannotWrite(verb: keyof typeof WRITES, name: Name, member: Named | undefined, scope: Scope): void {
  const { check } = scope;
  const { kind } = WRITES[verb];
  if (!isKnown(name, scope)) {
    const known = [...memberNames(scope, kind), ...(verb === 'set' ? scope.locals.keys() : [])];
    const { hint, ...mends } = adviceForWord(name.text, known, '');
    const remedy = `Declare it in the behaviour, with \`${kind} ${name.text}${verb === 'set' ? ' = FIRST_VALUE' : ''}\`.`;
    check.missing('unknown-name', name, `There is no ${kind} named \`${name.text}\`.`, {
      ...mends,
      hint: mends.fix || mends.choices ? hint : remedy,
    });
    return;
  }
  const actual = scope.locals.has(keyOf(name)) ? 'state' : member?.kind;
  const proper = Object.values(WRITES).find((each) => each.kind === actual);
  const what = scope.locals.has(keyOf(name))
    ? 'a local name'
    : member
      ? ({ setting: 'a setting', define: 'a definition', action: 'an action' }[member.kind as string] ??
        `a ${member.kind}`)
      : VIEWS.has(keyOf(name))
        ? 'something that the agent sees'
        : "one of the scenario's `let` names";
  const hint = proper
    ? `Write \`${proper.spelt.replace('NAME', name.text)}\`.`
    : `For a value that the agent changes, add a \`${kind}\`${verb === 'set' && actual === 'setting' ? `, such as \`state own_${name.text} = ${name.text}\`` : ' with another name'}.`;
  check.error('conflict', name, `\`${name.text}\` is ${what}, which \`${verb}\` cannot change.`, hint);
}

function write(node: Of<'let' | 'set' | 'add' | 'record'>, verb: keyof typeof WRITES, scope: Scope): Statement[] {
  const { check } = scope;
  const name = keyOf(node.name);
  const value = operandOf(node.value, scope);
  const local = scope.locals.get(name);
  if (local && node.kind === 'set') return setLocal(node, local, value, scope);
  const member = local ? undefined : check.member(node.name, scope)?.member;
  if (member) mentionMember(node.name, member, scope);
  if (member?.kind !== WRITES[verb].kind) {
    cannotWrite(verb, node.name, member, scope);
    return [];
  }
  const type = check.types.get(name);
  const found = assigned(value, node.name, type, member.name, scope);
  if (!found || !type) return [];
  const head = headOf(node, check);
  return [
    verb === 'set'
      ? { ...head, do: verb, name, value: found.term, sort: sortOf(type) }
      : { ...head, do: verb, name, value: found.term },
  ];
}

function act(node: Of<'call'>, scope: Scope, depth: number): Statement[] {
  const { check } = scope;
  const { name, args } = node.call;
  const [found, command] = [check.member(name, scope), COMMAND_WORDS.get(keyOf(name))];
  if (found?.member.kind === 'action') {
    readMember(name, found.member, scope);
    if (args.length > 0)
      check.error(
        'unknown-key',
        args[0].value,
        'An action takes no arguments.',
        'Keep the value in a `state`, which the action can read.',
      );
    const inside = check.inside(found, name, scope);
    return inside ? statementsOf(found.member.body, { ...inside, depth: 0 }, depth + 1) : [];
  }
  if (command) {
    const done = commandOf(node.call, command, scope);
    return done ? [{ ...headOf(node, check), do: 'command', ...done }] : [];
  }
  const advice = adviceForWord(
    name.text,
    [...COMMAND_WORDS.keys(), ...memberNames(scope, 'action')],
    'docs/reference/behaviour-words.md lists the commands.',
  );
  check.missing('unknown-kind', name, `There is no command or action \`${name.text}\`.`, advice);
  return [];
}

function branch(node: Of<'if'>, scope: Scope, depth: number): Statement[] {
  const test = expectType(operandOf(node.test, scope), 'condition', 'What follows `if`', scope);
  const head = headOf(node, scope.check);
  const inside = { ...scope, uneven: scope.uneven ?? 'under an `if`' };
  const [then, otherwise] = [node.then, node.otherwise].map((block) => statementsOf(block, inside, depth + 1));
  return [{ ...head, do: 'if', test: test?.term ?? false, then, else: otherwise }];
}

function loop(node: Of<'repeat'>, scope: Scope, depth: number): Statement[] {
  const subject = 'The number of rounds';
  const typed = expectType(operandOf(node.count, scope), PLAIN, subject, scope);
  const count = expectCount(typed, subject, [0, BEHAVIOUR_LIMITS.rounds], scope)?.term ?? 0;
  const head = headOf(node, scope.check);
  const uneven = scope.uneven ?? (isFixed(count, scope) ? undefined : 'in a `repeat` whose count varies');
  return [{ ...head, do: 'repeat', count, body: statementsOf(node.body, { ...scope, uneven }, depth + 1) }];
}

/** A statement with a mistake is reported and left out. */
export function statementsOf(block: readonly StatementNode[], outer: Scope, depth = 0): Statement[] {
  const locals = new Map(outer.locals);
  const scope = { ...outer, locals };
  return block.flatMap((node) => {
    if (!scope.check.admits('statements', depth)) return [];
    switch (node.kind) {
      case 'let':
        return declare(node, block, locals, scope);
      case 'if':
        return branch(node, scope, depth);
      case 'repeat':
        return loop(node, scope, depth);
      case 'call':
        return act(node, scope, depth);
      default:
        return write(node, node.kind, scope);
    }
  });
}

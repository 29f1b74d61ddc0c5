/** From a behaviour's members to its program. */
import type { EventName, Program, Requirement, Statement } from '../../catalogue/behaviours/program.js';
import { nodesIn } from '../../catalogue/behaviours/walk.js';
import { EVENTS } from '../../catalogue/behaviours/commands.js';
import { reportDuplicate } from '../source/outline.js';
import type { Name, Span } from '../source/syntax.js';
import { attributesOf } from './attributes.js';
import { isBuiltIn } from './built-in.js';
import { Check, type Findings } from './check.js';
import type { Constants } from './constants.js';
import { valueOf } from './expressions.js';
import { keyOf, type Family } from './family.js';
import { declareMemory } from './memory.js';
import { metricOf } from './metrics.js';
import { adviceForWord } from './name-advice.js';
import { mentionMember } from './names.js';
import { settingOf } from './settings.js';
import { statementsOf } from './statements.js';
import { checkStuckStates } from './stuck.js';
import { expectType, operandOf } from './units.js';

export interface Compiled {
  /** After an error it lacks the parts at fault, and must not be run. */
  program: Program;
  /** Where each statement is written, by its `place`. */
  places: Span[];
  /** Whether it is known which settings a population can give. */
  hasForm: boolean;
}

const EVENT_NAMES = Object.keys(EVENTS) as (keyof typeof EVENTS)[];

/** Returns whether all the events are known. */
function checkEvents(events: readonly Name[], check: Check): boolean {
  const hasSignal = [...check.family.names].some(
    ([key, { member }]) => member.kind === 'setting' && (check.settings.get(key)?.type ?? 'signal') === 'signal',
  );
  const known = events.map((at) => {
    const event = EVENT_NAMES.find((each) => each === keyOf(at));
    if (!event)
      return check.error(
        'unknown-kind',
        at,
        `There is no event \`${at.text}\`.`,
        adviceForWord(at.text, EVENT_NAMES, ''),
      );
    check.mention({ at, kind: 'event', meaning: EVENTS[event] });
    const first = events.find((other) => keyOf(other) === event) as Name;
    if (first !== at) reportDuplicate(check.diagnostics, `\`${at.text}\` is listed`, at, first, 'Remove one.');
    if (event === 'news' && !hasSignal)
      check.missing('conflict', at, 'This would never run, because the behaviour follows no signal.', {
        hint: 'Add a setting such as `setting value: fair_value`.',
      });
    return event;
  });
  return !known.includes(undefined);
}

function handlersOf(setup: Statement[], check: Check): Program['handlers'] {
  const handlers: Partial<Record<EventName, Statement[]>> = setup.length > 0 ? { setup } : {};
  for (const event of EVENT_NAMES) {
    const serving = check.family.handlers.filter(({ member }) => member.events.some((at) => keyOf(at) === event));
    const scope = {
      ...check.scope(event, 0),
      uneven: event === 'start' || event === 'turn' ? undefined : `in \`on ${event}\``,
    };
    if (serving.length > 0)
      handlers[event] = serving.flatMap(({ member, level }) => statementsOf(member.body, { ...scope, level }));
  }
  return handlers;
}

function requirementsOf(check: Check): Requirement[] {
  return check.family.requirements.flatMap(({ member: { test, message, hint }, level }) => {
    const scope = check.scope('require', level);
    const term = expectType(operandOf(test, scope), 'condition', 'What follows `require`', scope)?.term;
    if (term === undefined) return [];
    const key = nodesIn(term).find(({ op }) => op !== 'call')?.name ?? '';
    return [{ test: term, key, message, hint: hint ?? "Change the population's settings." }];
  });
}

/** Looks for mistakes in the parts that never run. They add nothing to the program. */
function checkIdleParts(check: Check): void {
  const { names, handlers } = check.family;
  for (const found of names.values()) {
    const { member, level } = found;
    if ((member.kind !== 'define' && member.kind !== 'action') || check.expanded.has(member)) continue;
    const scope = check.inside(found, member.name, check.scope('any_event', level));
    if (scope && member.kind === 'action') statementsOf(member.body, scope);
    if (scope && member.kind === 'define')
      mentionMember(member.name, member, scope, valueOf(member.value, scope)?.type);
  }
  for (const { member, level } of handlers)
    if (!member.events.some((at) => Object.hasOwn(EVENTS, keyOf(at))))
      statementsOf(member.body, check.scope('any_event', level));
}

function checkReminders({ family, commands, diagnostics }: Check): void {
  const asked = commands.get('remind_in');
  const served = family.handlers.flatMap(({ member }) => member.events).find((at) => keyOf(at) === 'reminder');
  const at = asked ?? served;
  if (!at || (asked && served) || isBuiltIn(at)) return;
  const [message, hint] = asked
    ? ['Nothing happens at the reminder.', 'Add `on reminder { ... }`.']
    : ['This never runs, because nothing asks for a reminder.', 'Call `remind_in(DELAY)` in another handler.'];
  diagnostics.warn('unused-name', at, message, hint);
}

/** `isRun` says whether a population has it. One that is only extended may leave things to its heirs. */
export function compileBehaviour(family: Family, constants: Constants, findings: Findings, isRun: boolean): Compiled {
  const check = new Check(family, constants, findings, valueOf);
  const members = [...family.names];
  const named = (kind: string): string[] => members.flatMap(([key, { member }]) => (member.kind === kind ? key : []));
  for (const [key, { member }] of members) {
    const setting = member.kind === 'setting' && settingOf(member, check);
    if (setting) check.settings.set(key, setting);
  }
  const setup = members.flatMap(([, { member, level }]) =>
    member.kind === 'state' || member.kind === 'total' || member.kind === 'history'
      ? declareMemory(member, level, check)
      : [],
  );
  const areEventsKnown = family.handlers.map(({ member }) => checkEvents(member.events, check)).every(Boolean);
  const handlers = handlersOf(setup, check);
  const program: Program = {
    name: keyOf(family.block.name),
    ...attributesOf(check),
    settings: [...check.settings.values()],
    states: named('state'),
    histories: named('history'),
    totals: named('total'),
    requirements: requirementsOf(check),
    metrics: [...family.metrics.values()].flatMap((metric) => metricOf(metric, check) ?? []),
    handlers,
  };
  const places = [...check.places];
  if (isRun && !family.isDamaged && check.errorCount === 0) {
    checkReminders(check);
    checkStuckStates(program, check);
  }
  checkIdleParts(check);
  for (const [, { member }] of members) mentionMember(member.name, member, { check });
  const hasHandlers = family.handlers.length > 0;
  if (isRun && !hasHandlers) {
    const { name } = family.block;
    check.missing('missing-block', name, `\`${name.text}\` has no handler, so its agents would do nothing.`, {
      hint: 'Add one, such as `on turn { buy(1) }`.',
    });
  }
  if (family.isDamaged) check.failed();
  const hasForm = !family.isDamaged && areEventsKnown && hasHandlers && check.settings.size === named('setting').length;
  return { program, places, hasForm };
}

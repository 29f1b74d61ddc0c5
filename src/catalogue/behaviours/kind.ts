/** A behaviour as an agent kind: its settings, and what can be told from reading it. */
import { arrive } from '../agents/arrivals.js';
import type { AgentKind } from '../agents/kind.js';
import type { MetricTable } from '../metrics/metric.js';
import type { PopulationPlan, Role } from '../run-plan.js';
import type { Settings } from '../settings/data.js';
import { spelledOut, type Conflict, type Param, type Params } from '../settings/params.js';
import { workOut } from './arithmetic.js';
import { ordersOf, unwelcomeOrders } from './orders.js';
import type { Program, Requirement, Setting } from './program.js';
import { nodesIn, operationsIn, type Node } from './walk.js';
import { OPERATIONS, RULES } from './words.js';

const DRAWN = { each_agent: 'agent', each_use: 'order', in_sequence: 'order', never: undefined } as const;

/** A user's behaviour has this beside its own metrics. Ours never price an order by a quote that is missing. */
export const UNSENT_METRICS = {
  unsent_orders: {
    label: 'number of unsent orders',
    unit: 'count',
    meaning:
      'The number of orders that were not sent because their price was `none` or their size was less than one ' +
      'share. It includes replaces for which there was no order to change.',
  },
} satisfies MetricTable;

function paramOf(setting: Setting): Param {
  const { label = spelledOut(setting.name), meaning } = setting;
  const common = { label, meaning, default: setting.default, absent: setting.absent };
  if (setting.type === 'signal') return { ...common, type: 'name', of: 'signal', kind: setting.kind };
  if (setting.type === 'word') return { ...common, type: 'word', words: setting.words };
  if (setting.type === 'flag') return { ...common, type: 'flag' };
  const { unit, whole, min, above, max, drawn } = setting;
  return { ...common, type: 'number', unit, whole, min, above, max, drawn: DRAWN[drawn] };
}

function paramsOf({ settings, handlers, turns }: Program): Params {
  const arrives = handlers.turn !== undefined && turns !== 'after_others';
  return Object.fromEntries([
    ...(arrives ? [['arrive', arrive()] as const] : []),
    ...settings.map((setting) => [setting.name, paramOf(setting)] as const),
  ]);
}

/** The value of a setting, or of a question about one. One that is drawn counts as `none`. */
export function lookAt(settings: Readonly<Record<string, unknown>>, node: Node): number | boolean {
  const value = Object.hasOwn(settings, node.name) ? settings[node.name] : null;
  if (node.op === 'given') return value !== null;
  if (node.op === 'is') return value === node.word;
  return typeof value === 'number' || typeof value === 'boolean' ? value : NaN;
}

function unmet(requirements: readonly Requirement[], settings: Settings, day: number | null): Conflict[] {
  return requirements
    .filter(({ test }) => workOut(test, (node) => (node.op === 'call' ? (day ?? NaN) : lookAt(settings, node))) !== 1)
    .map(({ key, message, hint }) => ({ key, message, hint }));
}

/** The author of a requirement may not have thought of distributions. */
function explained(requirement: Requirement, settings: Settings): Requirement {
  const isDrawn = (node: Node): boolean =>
    node.op === 'setting' && typeof settings[node.name] === 'object' && settings[node.name] !== null;
  const drawn = nodesIn(requirement.test).find(isDrawn);
  if (!drawn) return requirement;
  const note = `\`${drawn.name}\` is drawn, and so counts as \`none\` in the behaviour's \`require\`.`;
  return { ...requirement, hint: `${requirement.hint} ${note}`.trim() };
}

export function kindOf(program: Program, isBuiltIn = false): AgentKind {
  const { name, about, turns, oneVenue, pacedBy, requirements, metrics } = program;
  const posts = ordersOf(program).some(({ price, peg }) => price || peg);
  const takes = ordersOf(program).some(({ price, peg }) => !price && !peg);
  const read = [...operationsIn(program)].flatMap((operation) => OPERATIONS.get(operation)?.reactsTo ?? []);
  const needsDay = ({ test }: Requirement): boolean =>
    nodesIn(test).some((node) => node.op === 'call' && node.name === 'day');
  const required = (settings: Settings, withDay: boolean): Requirement[] =>
    requirements
      .filter((each) => needsDay(each) === withDay)
      .map((each) => (isBuiltIn ? each : explained(each, settings)));
  const own = Object.fromEntries(
    metrics.map(({ name: metric, label = spelledOut(metric), unit, shown, meaning, undefinedWhen }) => [
      metric,
      { label, unit, shown, meaning, undefinedWhen },
    ]),
  );
  return {
    name,
    meaning: about,
    params: paramsOf(program),
    timing: turns,
    reactsTo: RULES.filter((rule) => read.includes(rule) || (rule === 'tick' && posts)),
    pacedBy: pacedBy ?? undefined,
    routes: oneVenue ? undefined : (['maker', 'taker'] as Role[]).filter((role) => (role === 'maker' ? posts : takes)),
    metrics: isBuiltIn ? (metrics.length > 0 ? own : undefined) : { ...UNSENT_METRICS, ...own },
    conflicts: (settings) => unmet(required(settings, false), settings, null),
    conflictsIn: (settings, market) => [
      ...unmet(required(settings, true), settings, market.scenario.day),
      ...unwelcomeOrders(program, settings as PopulationPlan, market),
    ],
    program,
  };
}

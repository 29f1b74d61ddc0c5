import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from 'yaml';
import { BEHAVIOUR_LIMITS } from '../../src/catalogue/behaviours/limits.js';
import { runPlanOf } from '../../src/plan/plan.js';
import { planToYaml } from '../../src/plan/stored/plan-yaml.js';
import { checkPlan, checkRunPlan, InvalidPlan } from '../../src/plan/stored/stored-plan.js';
import { shipped } from '../../src/runner/rulebooks.js';
import { compileAgents } from '../../tools/agents.js';
import { EVERYTHING, stringsIn, withTrader } from '../support/traders.js';
import { planOf } from '../support/scenarios.js';

const plan = planOf(EVERYTHING);
const fresh = () => JSON.parse(JSON.stringify(runPlanOf(plan, plan.cases[0].market, 1)));

function refusal(check, data) {
  try {
    check(data);
  } catch (error) {
    if (error instanceof InvalidPlan) return error.message;
    throw error;
  }
  return 'accepted';
}

function afterEdit(edit) {
  const run = fresh();
  edit(run.market.behaviours[0], run.market);
  return refusal(checkRunPlan, run);
}

const call = (name, ...args) => ({ op: 'call', name, args });
const statement = (fields) => ({ text: 'edited', place: 0, ...fields });
const doing = (fields) => (program) => program.handlers.turn.push(statement(fields));
const valued = (value) => doing({ do: 'let', name: 'x', sort: 'number', value });
const named = (program, name) => program.settings.find((each) => each.name === name);

test('a plan comes back from its YAML unchanged', () => {
  assert.equal(checkPlan(parse(planToYaml(plan))), JSON.parse(JSON.stringify(plan)));
});

test('a copy of each of our kinds is accepted', () => {
  const kinds = [...shipped('agents').keys()].map((name) => name.replaceAll('-', '_'));
  const behaviours = compileAgents();
  assert.equal(behaviours.map(({ name }) => name).sort(), kinds.sort());
  assert.is(
    afterEdit((_, market) =>
      market.behaviours.push(...behaviours.map((each) => ({ ...each, name: `my_${each.name}` }))),
    ),
    'accepted',
  );
});

test('a behaviour near the limits of depth can be stored and read', () => {
  const chain = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');
  const deep = planOf(
    withTrader(`
      define d0 = position
      ${chain(58, (at) => `define d${at + 1} = abs(abs(abs(d${at})))`)}
      action a0 { buy(d58) }
      ${chain(72, (at) => `action a${at + 1} { if now > 1 step { if now > 2 steps { if now > 3 steps { a${at}() } } } }`)}
      on turn { a72() }`),
  );
  const stored = checkPlan(parse(planToYaml(deep)));
  assert.is(JSON.stringify(stored.cases[0].market.behaviours), JSON.stringify(deep.cases[0].market.behaviours));
});

const nested = (depth, wrap, core) => Array.from({ length: depth }).reduce(wrap, core);

const EDITS: [string, (program, market) => unknown][] = [
  ['on turn, in "edited": there is no operation "eval"', valued(call('eval', 1))],
  ['there is no operation "constructor"', valued(call('constructor'))],
  ['min takes 2 arguments, and has 1', valued(call('min', 1))],
  ['unknown "op" "code"', valued({ op: 'code', name: 'x' })],
  ['unknown field "source"', valued({ ...call('bid'), source: 'x' })],
  ['a constant must be a finite number', valued('1')],
  ['a constant must be a finite number', valued(Infinity)],
  ['a constant must be a finite number', valued(NaN)],
  ['a term must be object', valued([1])],
  ['there is no state "gone"', valued({ op: 'state', name: 'gone' })],
  ['there is no setting "gone"', valued({ op: 'setting', name: 'gone' })],
  ['there is no history "gone"', valued({ op: 'latest', name: 'gone', back: 0 })],
  ['no earlier statement gives "x" a value', valued({ op: 'local', name: 'x' })],
  ['bought cannot be read here', valued({ op: 'total', name: 'bought' })],
  ['fill.price cannot be read here', valued(call('fill.price'))],
  ['now cannot be read here', valued(call('price_ago', call('now')))],
  ['style cannot be "odd"', valued({ op: 'is', name: 'style', word: 'odd' })],
  ['value is not a buy_pressure signal', valued({ op: 'lean', name: 'value' })],
  ['there is no distribution "column"', valued({ op: 'draw', name: 'column', args: [1, 2] })],
  ['uniform takes 2 arguments', valued({ op: 'draw', name: 'uniform', args: [1] })],
  ['the weights do not fit', valued({ op: 'draw', name: 'choice', args: [1, 2], weights: [1] })],
  ['terms are nested more than 300 deep', valued(nested(100_000, (inner) => call('abs', inner), 1))],
  ['too many terms', valued(nested(60, (inner) => call('+', inner, inner), 1))],
  ['unknown "do" "while"', doing({ do: 'while' })],
  ['there is no command "exit"', doing({ do: 'command', name: 'exit', args: {} })],
  ['order lacks its size', doing({ do: 'command', name: 'order', args: { side: true } })],
  ['cancel_all has no argument "size"', doing({ do: 'command', name: 'cancel_all', args: { size: 1 } })],
  ['there is no total "paid"', doing({ do: 'add', name: 'paid', value: 1 })],
  [
    'statements are nested more than 300 deep',
    ({ handlers }) => (handlers.trade = []).push(statement({ do: 'repeat', count: 1, body: handlers.trade }) as never),
  ],
  [
    'too many statements',
    (program) => (program.handlers.trade = Array(BEHAVIOUR_LIMITS.statements).fill(program.handlers.turn[0])),
  ],
  ['handlers has an unknown field "tick"', (program) => (program.handlers.tick = [])],
  ['bid cannot be read here', (program) => (program.metrics[0].formula = call('bid'))],
  [
    'position cannot be read here',
    (program) => Object.assign(program, { cancelChance: call('position'), handlers: {} }),
  ],
  ['metrics.0.unit must be one of', (program) => (program.metrics[0].unit = 'USD')],
  ['the name profit is already in use', (program) => (program.metrics[0].name = 'profit')],
  ['the name count is already in use', (program) => (named(program, 'size').name = 'count')],
  ['is not a valid name', (program) => program.states.push('__proto__')],
  ["size needs a range within the engine's limits", (program) => (named(program, 'size').max = 1e300)],
  ['size has an empty range', (program) => (named(program, 'size').max = 0)],
  ['size has a default outside its range', (program) => (named(program, 'size').default = -1)],
  ['pacedBy is "style"', (program) => (program.pacedBy = 'style')],
  ['after_others needs a setting chance', (program) => (program.turns = 'after_others')],
  ['two behaviours named trader', (program, market) => market.behaviours.push(program)],
  ['behaviour 2: a program must be object', (_, market) => market.behaviours.push(null)],
  ['traders.size must be', (_, market) => (market.agents.at(-1).size = 0.5)],
  ['traders.value names a signal that the market lacks', (_, market) => (market.agents.at(-1).value = 'flow')],
  ['no "trader"', (_, market) => delete market.behaviours],
];

for (const [message, edit] of EDITS) test(`refused: ${message}`, () => assert.match(afterEdit(edit), message));

test('code in any string of a behaviour is refused, unless that string is only for people to read', () => {
  const accepted = new Set<string>();
  for (const [index, { key }] of stringsIn(fresh().market.behaviours).entries()) {
    const edit = (_, market) => stringsIn(market.behaviours)[index].replace('x"]);process.exit(7);//');
    if (afterEdit(edit) === 'accepted') accepted.add(key);
  }
  const meaningsOfWords = ['eager', 'patient'];
  assert.equal(
    [...accepted].sort(),
    ['about', 'absent', 'hint', 'key', 'meaning', 'message', 'text', 'undefinedWhen', ...meaningsOfWords].sort(),
  );
});

test('lines must be text, and cover each statement of a behaviour that the market has', () => {
  const withLines = (lines) => refusal(checkPlan, structuredClone({ ...plan, cases: [{ ...plan.cases[0], lines }] }));
  assert.match(withLines({ trader: ['line 1 of a.mkt'] }), 'does not say where each statement of trader');
  assert.match(withLines({ other: [] }), 'a behaviour "other" that the market lacks');
  assert.match(withLines({ trader: [7] }), 'lines/trader/0 must be string');
});

test.run();

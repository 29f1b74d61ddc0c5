/** The generated code against a plain interpreter, on random behaviours and on our own kinds. */
import { inspect } from 'node:util';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { COMMANDS, EVENTS } from '../../src/catalogue/behaviours/commands.js';
import { OPERATIONS } from '../../src/catalogue/behaviours/words.js';
import { AGENT_KINDS } from '../../src/catalogue/agents/index.js';
import type { Spy } from '../../src/engine/behaviours/spy.js';
import type { Caster } from '../../src/engine/layout/populations.js';
import { Tracer } from '../../src/engine/observers/trace.js';
import { simulate } from '../../src/engine/simulate.js';
import { DISTRIBUTIONS } from '../../src/language/behaviours/draws.js';
import { runPlanOf } from '../../src/plan/plan.js';
import { interpreter } from '../support/interpreter.js';
import { behaviourText } from '../support/random-behaviours.js';
import { marketText } from '../support/random-markets.js';
import { compiled, planOf } from '../support/scenarios.js';

/** The variable asks for a longer search. */
const BEHAVIOURS = Number(process.env.MKT_RANDOM_BEHAVIOURS ?? 240);
const SUBJECTS = 'subjects';

function played(plan, spy?: Spy, caster?: Caster) {
  const { market } = plan.cases[0];
  const trace: any[][] = [];
  const tracer = new Tracer(market, (table, row) => trace.push([table, ...row]));
  return { trace, ...simulate(runPlanOf(plan, market, 1), tracer, spy, caster) };
}

/** Names the first entry that differs, and not all of two long lists. */
function sameLists(generated: unknown[], interpreted: unknown[], what: string): void {
  for (let at = 0; at < Math.max(generated.length, interpreted.length); at++) {
    const [ours, theirs] = [generated[at], interpreted[at]] as unknown[][];
    if (ours?.length !== theirs?.length || !ours.every((cell, column) => Object.is(cell, theirs[column])))
      assert.unreachable(`Entry ${at} of ${what} is ${inspect(ours)}, but the interpreter has ${inspect(theirs)}.`);
  }
}

/**
 * The generated code runs twice: as it does in a study, and followed, which tells the value of each statement of `subjects`.
 * So a value is compared even if no order depends on it.
 */
function compare(plan, used: Set<string>, name: string) {
  const [told, worked]: unknown[][] = [[], []];
  const nothing = () => undefined;
  const spy: Spy = {
    ...{ population: SUBJECTS, index: 0, wasDealt: nothing, began: nothing, ended: nothing, heldBack: nothing },
    noticed(sight, value) {
      if (sight.kind === 'did' && sight.statement.do !== 'command') told.push([sight.statement.place, value]);
    },
  };
  const witness = {
    used: (what) => used.add(what),
    did: (population, place, value) => population === SUBJECTS && worked.push([place, value === null ? NaN : +value]),
  };
  const hasSubjects = plan.cases[0].market.agents.some((population) => population.name === SUBJECTS);
  const generated = hasSubjects ? [played(plan), played(plan, spy)] : [played(plan)];
  const expected = played(plan, undefined, interpreter(witness));
  sameLists(told, worked, `the values of ${name}`);
  for (const { trace, values, ended } of generated) {
    sameLists(trace, expected.trace, `the trace of ${name}`);
    sameLists([values], [expected.values], `the metrics of ${name}`);
    assert.equal([ended?.step, ended?.at], [expected.ended?.step, expected.ended?.at], `the end of ${name}`);
    if (ended) assert.match(ended.reason, expected.ended?.reason as string, `the end of ${name}`);
  }
  return expected;
}

const EVERYTHING = [
  ...[...OPERATIONS].flatMap(([name, { only }]) => (only === 'metric' ? [] : `call ${name}`)),
  ...Object.keys(COMMANDS).flatMap((name) => (name === 'buy' || name === 'sell' ? [] : `command ${name}`)),
  ...['setup', ...Object.keys(EVENTS)].map((name) => `event ${name}`),
  ...DISTRIBUTIONS.map(({ name }) => `draw ${name}`),
  ...['let', 'set', 'add', 'record', 'if', 'repeat', 'command'].map((name) => `statement ${name}`),
  ...['setting', 'state', 'local', 'given', 'lean', 'is', 'latest'].map((name) => `term ${name}`),
  ...['plain', 'each_agent', 'each_use', 'in_sequence', 'fair_value', 'buy_pressure'].map((name) => `setting ${name}`),
  ...['keyed draw', 'draw in sequence', 'arithmetic on none', 'command out of hours'],
  ...['unsent for its price', 'unsent for its size', 'unsent for its order', 'routed to take', 'routed to post'],
];

const ENDINGS = [
  ...['divided by zero', 'square root', 'logarithm', 'power', 'delay', '`choice`', '`erlang`'],
  ...['size is not a number', 'size is negative', 'size is over', 'negative or `none`', 'more than'],
  ...['from 0 to 1', 'private value'],
];

test('random behaviours do what the interpreter does, bit for bit', () => {
  const used = new Set<string>();
  const counts = { traded: 0, finished: 0 };
  for (let seed = 1; seed <= BEHAVIOURS; seed++) {
    const { trace, ended } = compare(planOf(behaviourText(seed)), used, `behaviourText(${seed})`);
    if (ended) used.add(ended.reason);
    else counts.finished++;
    if (trace.some((row) => row[0] === 'trades' && row.includes(SUBJECTS))) counts.traded++;
  }
  assert.equal(
    [...EVERYTHING, ...ENDINGS].filter((what) => !used.has(what)),
    [],
  );
  assert.ok(Math.min(counts.traded, counts.finished) > 0.6 * BEHAVIOURS, JSON.stringify(counts));
});

test('so do our own kinds, in random markets', () => {
  const idle = new Set(AGENT_KINDS.flatMap(({ name, program }) => (program ? name : [])));
  for (let seed = 1; seed <= 100; seed++) {
    const { plan } = compiled(marketText(seed));
    if (!plan) continue;
    const { trace } = compare(plan, new Set(), `marketText(${seed})`);
    for (const { name, kind } of plan.cases[0].market.agents)
      if (trace.some((row) => row[0] === 'orders' && row.includes(name))) idle.delete(kind);
  }
  assert.equal([...idle], []);
});

test.run();

/** Markets made at random from the catalogue, so that a new kind or rule is mixed with all the others unasked. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { POPULATIONS, SIGNALS, VENUE } from '../../src/engine/catalogue/blocks.js';
import { RULES } from '../../src/engine/regulation.js';
import { dice, EFFORT } from '../support/mutations.js';
import { compiled, near, sum, traceOf } from '../support/scenarios.js';

const NUMBERS = {
  money: ['$0.001', '$0.01', '$0.02', '$0.05', '$0.25'],
  share: ['1%', '10%', '40%', '100%'],
  steps: ['1 step', '2 steps', '5 steps', '20 steps'],
  number: ['0.001', '0.01', '0.5', '1', '2'],
  whole: ['1', '2', '3', '10'],
};
const SCALE = { money: 1e6, share: 0.01 };
/** These would mostly make a market that is refused, or one in which nothing happens. */
const RARE = ['stop', 'bands', 'tiers', 'populations', 'routing', 'broker', 'commission', 'opening'];

function marketText(seed) {
  const { random, below, pick } = dice(seed);
  const names = {
    venue: ['v1', 'v2', 'v3'].slice(0, pick([1, 1, 2, 3])),
    population: ['a', 'b', 'c', 'd', 'e'].slice(0, 3 + below(3)),
  };
  const number = (spec) => {
    const fits = (text) => {
      const value = parseFloat(text.replace('$', '')) * (SCALE[spec.unit] ?? 1);
      return value >= (spec.min ?? -Infinity) && value > (spec.above ?? -Infinity) && value <= (spec.max ?? Infinity);
    };
    const choices = NUMBERS[spec.unit === 'number' && spec.whole ? 'whole' : spec.unit].filter(fits);
    return spec.drawn && random() < 0.2 ? `choice(${pick(choices)}, ${pick(choices)})` : (pick(choices) ?? spec.max);
  };
  const value = (spec) => {
    if (spec.type === 'number') return `= ${number(spec)}`;
    if (spec.type === 'block') return `{ ${settings(spec.form)} }`;
    if (spec.type === 'list') return `= [${value(spec.item).slice(2)}]`;
    if (spec.type === 'name') return `= ${spec.of === 'signal' ? `s_${spec.kind}` : pick(names[spec.of])}`;
    if (spec.type !== 'option') return `= ${pick(Object.keys(spec.words ?? { yes: 1, no: 1 }))}`;
    const form = pick(spec.forms);
    return `= ${form.name}(${settings(form)})`;
  };
  const chanceOf = (key) => (RARE.includes(key) ? 0.08 : ['matching', 'count'].includes(key) ? 0.6 : 0.3);
  const settings = ({ params }) =>
    Object.entries<any>(params)
      .filter(([key, spec]) => spec.default === undefined || key === 'tick' || random() < chanceOf(key))
      .map(([key, spec]) => `${key} ${value(spec)}`)
      .join(', ');
  return [
    'scenario { length = 200 steps  day = 50 steps } asset { price = $50 }',
    random() < 0.3 ? `rules { ${settings(RULES)} }` : '',
    ...SIGNALS.map((form) => `signal s_${form.name}: ${form.name} { ${settings(form)} }`),
    ...names.venue.map((name) => `venue ${name} { ${settings(VENUE)} }`),
    ...names.population
      .map((name) => [name, pick(POPULATIONS)])
      .map(([name, form]) => `agents ${name}: ${form.name} { ${settings(form)} }`),
  ].join('\n');
}

function checkBooks({ metrics, orders, trades }) {
  const total = (pattern) =>
    sum(
      Object.entries<number>(metrics)
        .filter(([name]) => pattern.test(name))
        .map(([, value]) => value),
    );
  const entered = new Map<any, any>(
    orders
      .filter(({ action }) => ['limit', 'market'].includes(action))
      .map((order) => [order.id, { ...order, left: order.size }]),
  );
  for (const { id, size } of orders.filter(({ action }) => ['cancel', 'drop'].includes(action)))
    entered.get(id).left -= size;
  for (const trade of trades) {
    for (const side of ['buy', 'sell']) {
      const order = entered.get(trade[`${side}_id`]);
      assert.is(order.side, side);
      order.left -= trade.size;
      const excess = order.price === null ? 0 : (trade.price - order.price) * (side === 'buy' ? 1 : -1);
      assert.ok(excess <= 0 || total(/trades_beyond_limit/) > 0, 'a trade beyond its limit');
    }
  }
  assert.ok(
    [...entered.values()].every(({ left }) => left >= 0),
    'an order gave more than its size',
  );
  assert.is(total(/^v\d\.volume$/), sum(trades.map(({ size }) => size)));
  assert.ok(Object.values(metrics).every((value) => value === null || Number.isFinite(value)));
  // Opening quotes belong to no population, so their trades are the only money that leaves these books.
  if (
    trades.some(
      ({ buy_population, sell_population }) => !/^[a-e]$/.test(buy_population) || !/^[a-e]$/.test(sell_population),
    )
  )
    return;
  assert.is(total(/^[a-e]\.volume$/), 2 * total(/^v\d\.volume$/));
  near(total(/^(v\d|[a-e])\.(profit|fee_revenue|broker_revenue)$|\.tax_revenue$/), 0, 1e-4, 'the sum of all incomes');
}

test('each runs with its books balanced, or is refused with a reason', () => {
  const traded = new Set();
  for (let seed = 0; seed < 500 * EFFORT; seed++) {
    const text = marketText(seed);
    try {
      const { plan, diagnostics } = compiled(text);
      assert.not.ok(diagnostics.some(({ code, message }) => code === 'syntax' || message === ''));
      if (!plan) continue;
      const run = traceOf(text);
      if (run.ended) assert.match(run.ended.reason, /\w+ \w+/);
      else checkBooks(run);
      const { agents, venues } = plan.cases[0].market;
      for (const { name, kind } of [
        ...agents,
        ...venues.map(({ name, matching }) => ({ name, kind: `by ${matching.kind}` })),
      ])
        if (run.metrics[`${name}.volume`] > 0) traded.add(kind);
    } catch (error) {
      throw new Error(`seed ${seed}: ${error.stack}\n${text}`, { cause: error });
    }
  }
  const all = [
    ...POPULATIONS.map(({ name }) => name),
    ...(VENUE.params.matching as any).forms.map(({ name }) => `by ${name}`),
  ];
  assert.equal([...traded].sort(), all.sort());
});

test.run();

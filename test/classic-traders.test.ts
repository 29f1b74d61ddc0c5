import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { average, near, runOnce, studyOf, sum, traceOf } from './support/scenarios.js';

const read = (path) => readFileSync(path, 'utf8');
const example = (name, options = {}) => {
  const file = `scenarios/examples/${name}.mkt`;
  return [read(file), { file, read, ...options }] as const;
};
const upTo = (count) => Array.from({ length: count }, (_, at) => at + 1);

for (const name of ['own-trader', 'momentum', 'twap', 'glosten-milgrom']) {
  test(`the example ${name} runs to its end, and meets its expectations`, async () => {
    // With the values of a fit, so that the test need not wait for one.
    const fitted = { set: ['trade_impact=$0.009', 'order_gap=1 s', 'lot=80'], replications: 2 };
    const { results } = await studyOf(...example(name, name === 'own-trader' ? fitted : {}));
    assert.equal(
      [results.expectations.filter(({ passed }) => !passed), results.cases.flatMap(({ ended }) => ended)],
      [[], []],
    );
  });
}

const TICK = 0.000001;

/** The closed form of what the maker expects after `net` more buys than sells. Its behaviour uses Bayes' rule instead. */
const expected = (informed, net) => 99 + 2 / (1 + ((1 - informed) / (1 + informed)) ** net);

/** The mean spread after so many trades, and the informed traders' mean gain. By symmetry, the value can be taken as 101. */
function exactly(informed, trades) {
  let chances = new Map([[0, 1]]);
  const meanOf = (of) => sum([...chances].map(([net, chance]) => chance * of(net)));
  let gain = 0;
  for (let trade = 1; trade <= trades; trade++) {
    gain += informed * meanOf((net) => 101 - expected(informed, net + 1));
    const next = new Map();
    for (const [net, chance] of chances)
      for (const side of [1, -1])
        next.set(net + side, (next.get(net + side) ?? 0) + (chance * (1 + side * informed)) / 2);
    chances = next;
  }
  return { gain, spread: meanOf((net) => expected(informed, net + 1) - expected(informed, net - 1)) };
}

test('the targets of the Glosten-Milgrom example are the exact values', () => {
  const targets = [...example('glosten-milgrom')[0].matchAll(/ is \$([\d.]+) within/g)].map(([, target]) => target);
  const spreads = [1, 10, 49].map((trades) => exactly(0.2, trades).spread.toFixed(4));
  assert.equal(targets, [...spreads, exactly(0.2, 50).gain.toFixed(3), '0']);
});

test('the maker opens at 99.80 and 100.20, and after a buy quotes 100.00 and 100.3846', () => {
  const { quotes } = traceOf(
    ...example('glosten-milgrom', { set: ['informed.value=$101', 'informed.arrive=chance(100%)'] }),
  );
  const rounded = quotes.map(({ bid, ask }) => [bid, ask].map((price) => Number(price).toFixed(4)));
  assert.equal(rounded, [
    ['99.8000', '100.2000'],
    ['100.0000', '100.3846'],
  ]);
});

test('each step has one trade, at the expected value given that trade, also once the maker is all but certain', () => {
  for (const replication of upTo(10)) {
    const { trades, metrics } = traceOf(...example('glosten-milgrom', { replication, set: ['trades=1000'] }));
    assert.equal(
      trades.map(({ step }) => Number(step) - 1),
      upTo(1000),
    );
    assert.is(metrics['main.self_trades'], 0);
    let net = 0;
    for (const { price, taker_side } of trades) {
      net += taker_side === 'buy' ? 1 : -1;
      near(Number(price), expected(0.2, net), 1.01 * TICK, `after ${net} net buys`);
    }
  }
});

for (const [informed, trades] of [
  [0.1, 30],
  [0.5, 6],
]) {
  test(`with ${informed} informed, the means after ${trades} trades are within four standard errors of the exact ones`, async () => {
    const set = [`informed_share=${100 * informed}%`, `trades=${trades}`];
    const { results } = await studyOf(...example('glosten-milgrom', { set }));
    const { spread, gain } = exactly(informed, trades);
    for (const [name, target] of Object.entries({
      'main.quoted_spread': spread,
      'informed.gain': gain,
      'maker.expected_gain': 0,
    })) {
      const { values } = results.cases[0].metrics[name];
      const mean = average(values);
      const error = Math.sqrt(average(values.map((value) => (value - mean) ** 2)) / (values.length - 1));
      near(mean, target, 4 * error, name);
    }
  });
}

test("the TWAP seller keeps to its schedule, and its metrics agree with the trace's trades", () => {
  const { trades, quotes, metrics } = traceOf(...example('twap'));
  const sales = trades.filter(({ sell_population }) => sell_population === 'seller');
  for (const step of [1_020, 2_000, 3_500, 5_000])
    assert.is(sum(sales.filter((sale) => sale.step <= step).map(({ size }) => size)), (step - 1_000) / 10);
  const price = sum(sales.map((sale) => sale.price * sale.size)) / 400;
  assert.equal([metrics['seller.shares_sold'], metrics['seller.completion']], [400, 1]);
  near(metrics['seller.average_price'], price, 1e-6);
  const { bid, ask } = quotes.findLast(({ step }) => step <= 1_000);
  near(metrics['seller.shortfall'], (Number(bid) + Number(ask)) / 2 - price, 1e-6);
});

test('the TWAP seller does not sell twice what still waits for an auction', () => {
  const { metrics } = runOnce(
    ...example('twap', { set: ['main.matching=batch(every = 100 steps)', 'seller.duration=2000 steps'] }),
  );
  assert.is(metrics['seller.shares_sold'], 400);
});

for (const matching of ['continuous', 'batch(every = 50 steps)']) {
  test(`a momentum trader reaches its limit on both sides and never passes it, with matching = ${matching}`, () => {
    const set = ['followers.count=1', 'followers.size=3', 'followers.limit=4', `main.matching=${matching}`];
    let position = 0;
    const positions = traceOf(...example('momentum', { set })).trades.map(
      ({ buy_population, sell_population, size }) =>
        (position += size * (Number(buy_population === 'followers') - Number(sell_population === 'followers'))),
    );
    assert.equal([Math.min(...positions), Math.max(...positions)], [-4, 4]);
  });
}

test.run();

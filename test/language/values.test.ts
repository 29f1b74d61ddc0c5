import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { codesOf, planOf, SMALL } from '../support/scenarios.js';

const marketWith = (settings, lets = '') => planOf(`${SMALL} ${lets} baseline { ${settings} }`).cases[0].market as any;
const agents = (market, name) => market.agents.find((population) => population.name === name);

test('money is read exactly', () => {
  const ticks = {
    '$0.29': 290_000,
    '30 mils': 3000,
    '$0.1 + $0.2': 300_000,
    '$1 / 8': 125_000,
    '$1e-6': 1,
    '5 bps * $100': 50_000,
    '$1_0.000_1': 10_000_100,
    '-$1 + 3 * $0.5': 500_000,
    '($3 - $1) / 3 * 3': 2e6,
  };
  for (const [written, micros] of Object.entries(ticks))
    assert.is(marketWith(`main.tick = ${written}`).venues[0].tick, micros, written);
});

test('shares can be percentages, basis points or fractions', () => {
  for (const written of ['2.5%', '250 bps', '1 / 40', '2.5 %'])
    assert.is(agents(marketWith(`makers.cancel = ${written}`), 'makers').cancel, 0.025);
});

test('times become steps once a step has a length', () => {
  const { scenario } = marketWith('step = 50 us  length = 6.5 h  warmup = 350 us  horizon = 2 ms + 1 s');
  assert.equal([scenario.step, scenario.length, scenario.warmup, scenario.horizon], [50_000, 468_000_000, 7, 20_040]);
});

test('a let can hold a number, a rule or a list, and can be used before it is defined', () => {
  const market = marketWith(
    'main.tick = 2 * half  takers.arrive = often  depth_levels = levels',
    'let half = cent / 2  let cent = $0.01  let often = chance(50%)  let levels = [1, 2]',
  );
  assert.equal(
    [market.venues[0].tick, agents(market, 'takers').arrive, market.scenario.depth_levels],
    [10_000, { kind: 'chance', per_step: 0.5 }, [1, 2]],
  );
});

test('arguments may be named or not', () => {
  const sizes = ['uniform(1, 5)', 'uniform(high = 5, low = 1)', 'uniform(1, high = 5,)'].map(
    (size) => agents(marketWith(`takers.size = ${size}`), 'takers').size,
  );
  for (const size of sizes) assert.equal(size, { kind: 'uniform', low: 1, high: 5 });
});

test('settings may share a line, and a setting called step is not taken for a unit', () => {
  assert.equal(marketWith('seed = 5 step = 1 s, horizon = 3 steps; day = 9 steps').scenario.seed, 5);
});

test('other currencies work, and name the unit of the results', () => {
  for (const [symbol, code] of [
    ['€', 'EUR'],
    ['£', 'GBP'],
    ['¥', 'JPY'],
  ])
    assert.is(planOf(SMALL.replaceAll('$', symbol)).currency, code);
});

test('--set takes bare numbers for money and steps, and a file does not', () => {
  const { market } = planOf(SMALL, { set: ['main.tick=0.05', 'scenario.length=900', 'makers.cancel=0.5'] })
    .cases[0] as any;
  assert.equal([market.venues[0].tick, market.scenario.length, agents(market, 'makers').cancel], [50_000, 900, 0.5]);
  assert.equal(codesOf(`${SMALL} baseline { main.tick = 0.05 }`), ['wrong-unit']);
});

test('a --set whose dollar sign the shell has eaten is refused', () => {
  for (const value of ['/bin/bash.05', '-zsh.05', '.50'])
    assert.equal(codesOf(SMALL, { set: [`main.tick=${value}`] }), ['ambiguous-number']);
});

test('each faulty --set is reported', () => {
  assert.equal(
    codesOf(SMALL, { set: ['main.tik=1', 'main.tock=1', 'main.tick', '', 'main.tick=1 2', 'mian.tick=1'] }),
    ['unknown-key', 'unknown-key', 'syntax', 'syntax', 'syntax', 'unknown-name'],
  );
});

test.run();

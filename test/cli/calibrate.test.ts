import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { search, slack } from '../../src/analysis/fitting.js';
import { workspace } from '../support/cli.js';
import { codesOf, near, studyOf } from '../support/scenarios.js';

const MARKET = `scenario "Fit" { length = 3000 steps  warmup = 50 steps  replications = 6 }
asset { price = $100 }
venue main { tick = $0.01 }
signal worth: fair_value { volatility = $0.001 }
agents makers: value_maker { count = 3  arrive = chance(50%)  value = worth  margin = $0.06  size = 20 }
agents flow: order_flow { count = 4  arrive = chance(10%) }
`;
const calibrating = (fit, targets) => `${MARKET} calibrate { fit { ${fit} } targets { ${targets} } }`;
const BOTH = 'makers.margin = $0.01 to $0.20  flow.arrive.per_step = 1% to 30%';

test('the search solves curved equations, and slack is the tolerance over the slope', async () => {
  const curved = async (points) =>
    points.map(([x, y]) => [(x * x + y) / 0.79 - 1, Math.exp(x - y) / Math.exp(-0.4) - 1]);
  const { point } = await search(['x', 'y'], 1, curved);
  near(point[0], 0.3, 1e-3);
  near(point[1], 0.7, 1e-3);
  const straight = async (points) => points.map(([x, y]) => [2 * (x - 0.5), 0.1 * (y - 0.5)]);
  const slacks = await slack({ point: [0.5, 0.5], misses: [0, 0] }, [0.05, 0.05], straight);
  near(slacks[0], 0.025, 1e-6);
  near(slacks[1], 0.5, 1e-6);
});

test('known parameters are recovered from simulated targets, and the file it writes can be imported', async () => {
  const truth = await studyOf(MARKET, { seed: 99, set: ['makers.margin=0.13', 'flow.arrive.per_step=22%'] });
  const mean = (name) => truth.results.cases[0].metrics[name].mean.toFixed(5);
  const text = calibrating(
    BOTH,
    `main.quoted_spread = $${mean('main.quoted_spread')}  main.volume = ${mean('main.volume')}`,
  );
  const { json, write } = workspace({ 's.mkt': text });
  const { reached, parameters, seeds } = json('calibrate', 's.mkt');
  assert.ok(reached && parameters.every(({ pinned }) => pinned) && seeds.check !== seeds.fit);
  near(parameters[0].value, 0.13, 0.006);
  near(parameters[1].value, 0.22, 0.011);
  write('s.mkt', `import "s-fitted.mkt"\n${text}`);
  near(json('plan', 's.mkt').cases[0].market.agents[1].margin / 1e6, parameters[0].value, 1e-9);
  assert.equal(json('calibrate', 's.mkt').parameters, parameters);
});

test('a target out of reach is said, in the file too, and fails the command', () => {
  const { mkt, read } = workspace({
    's.mkt': calibrating('makers.margin = $0.01 to $0.05', 'main.quoted_spread = $0.50'),
  });
  const { status, stdout } = mkt('calibrate', 's.mkt');
  assert.is(status, 1);
  for (const text of [stdout, read('s-fitted.mkt')])
    assert.match(text, /cannot be reached[^]*makers.margin is at an end/);
});

test('two parameters of which only the product shows are not pinned down', () => {
  const fit = 'flow.count = 2 to 20  flow.arrive.per_step = 2% to 20%  makers.margin = $0.01 to $0.20';
  const { json } = workspace({
    's.mkt': calibrating(fit, 'main.volume = 2400  flow.orders = 2400  main.quoted_spread = $0.2'),
  });
  const { reached, parameters } = json('calibrate', 's.mkt');
  assert.equal([reached, ...parameters.map(({ pinned }) => pinned)], [true, false, false, true]);
});

test("a file of the user's is never replaced, and a scenario with nothing to fit says so", () => {
  const { mkt, read } = workspace({ 's.mkt': calibrating(BOTH, 'main.volume = 900'), 'plain.mkt': MARKET });
  assert.match(mkt('calibrate', 's.mkt', '--out', 'plain.mkt').stderr, 'was not written by mkt calibrate');
  assert.is(read('plain.mkt'), MARKET);
  assert.match(mkt('calibrate', 'plain.mkt').stderr, 'nothing to fit');
});

test('mistakes in the block are found by check', () => {
  const cases = [
    [calibrating(BOTH, 'main.quoted_spread = 3'), 'wrong-unit'],
    [calibrating(BOTH, 'main.volume = 0'), 'out-of-range'],
    [calibrating(BOTH, 'main.volum = 9'), 'unknown-name'],
    [calibrating('makers.margin = $0.05', 'main.volume = 9'), 'wrong-type'],
    [`${MARKET} calibrate { fit { ${BOTH} } }`, 'missing-key'],
    [`${MARKET} calibrate { ${BOTH.split('  ')[0]} }`, 'unknown-key'],
    [`${calibrating(BOTH, 'main.volume = 9')} calibrate { within = 5 }`, 'out-of-range'],
  ];
  for (const [text, code] of cases) assert.equal(codesOf(text), [code], text);
});

test.run();

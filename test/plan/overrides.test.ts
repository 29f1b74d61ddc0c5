import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { workspace } from '../support/cli.js';
import { planOf, SMALL } from '../support/scenarios.js';

const overridesOf = (text, options) => planOf(text, options).overrides?.map(({ path, value }) => `${path} = ${value}`);

test('each override is listed as it was understood', () => {
  const text = `${SMALL} let gap = $0.10  let odds = 2%  let flow = chance(1%)
    baseline { providers.distance = gap  jumpers.chance = odds  takers.arrive = flow  step = 1 ms }
    sweep { makers.quotes = [1, 2] }
    proposal p { add venue other { tick = $0.01 } }`;
  const understood = {
    'asset.price=25': 'asset.price = $25',
    'length=1 s': 'scenario.length = 1000 steps',
    'main.FEES.taker_fee=30 mils': 'main.fees.taker_fee = $0.003',
    'makers.cancel=0.5': 'makers.cancel = 50%',
    'makers.quotes=4': 'makers.quotes = 4',
    'takers.stop=none': 'takers.stop = none',
    'main.matching=batch(5)': 'main.matching = batch(every = 5 steps)',
    'other.tick=0.05': 'other.tick = $0.05',
    'gap=2': 'gap = $2',
    'odds=0.5': 'odds = 50%',
    'flow=chance(3%)': 'flow = chance(3%)',
  };
  assert.equal(overridesOf(text, { set: Object.keys(understood), replications: 2, seed: Number.MAX_SAFE_INTEGER }), [
    ...Object.values(understood),
    'scenario.replications = 2',
    'scenario.seed = 9007199254740991',
  ]);
});

test('of two overrides of one path, the one in force is listed, and with none the plan has no list', () => {
  assert.equal(overridesOf(SMALL, { set: ['seed=3'], seed: 4 }), ['scenario.seed = 4']);
  assert.not('overrides' in planOf(SMALL));
});

test('every command that takes an override says it once, on stderr', () => {
  const fit = 'calibrate { fit { takers.count = 3 to 4 } targets { main.volume = 50 } }';
  const orders = 'id,side,type,price,size\n1,buy,limit,25,5\n';
  const { mkt } = workspace({ 'a.mkt': SMALL, 'b.mkt': `${SMALL} ${fit}`, 'orders.csv': orders }, { isReal: true });
  for (const command of [
    'check a.mkt b.mkt',
    'plan a.mkt',
    'match a.mkt orders.csv',
    'run a.mkt --jobs 1',
    'diff a.mkt b.mkt --jobs 1',
    'calibrate b.mkt --jobs 1 --replications 1',
  ]) {
    const { stdout, stderr } = mkt(...command.split(' '), '--set', 'asset.price=25', '--json');
    assert.ok(stderr.startsWith('Set on the command line: asset.price = $25\n'), `${command}: ${stderr}`);
    assert.is(stderr.split('asset.price = $25').length, 2, command);
    assert.not.match(stdout, 'Set on the command line');
  }
});

test.run();

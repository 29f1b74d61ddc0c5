/** Fitting stocks, in markets that are quick to run. tutorial.test.ts fits the reference market. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from 'yaml';
import { workspace } from '../support/cli.js';

const TWO = `scenario "Two" { length = 3_000 steps  warmup = 100 steps  day = 1_000 steps  replications = 4  realism = yes
        fit { spread = "reach" } }
      stock busy "the busy stock" { price = $12  spread = $0.03  daily_volume = 100  daily_volatility = 1% }
      stock quiet "the quiet stock" { price = $50  spread = $0.09  daily_volume = 100  daily_volatility = 1% }
      let reach = $0.20
      venue main { tick = $0.01 }
      agents providers: provider { count = 5  arrive = chance(30%)  distance = reach }
      agents takers: taker { count = 2  start = 100 steps  arrive = chance(5%) }
      proposal dime "the dime" { main.tick = $0.10 }`;

test('two stocks are each fitted, and stand side by side in the reports', () => {
  const { mkt, read } = workspace({ 'two.mkt': TWO });
  assert.match(
    mkt('run', 'two.mkt').stdout,
    /quoted spread rises by \d+% for the busy stock[^]*for\s+the\s+quiet\s+stock[^]*fitted\s+to\s+the\s+spread\s+given/,
  );
  const [busy, quiet] = parse(read('results/two/plan.yaml')).stocks;
  assert.ok(busy.fitted && quiet.fitted && quiet.fit[0].value > 2 * busy.fit[0].value);
  for (const title of ['The dime', 'shape of the order book', 'A typical run'])
    for (const stock of ['busy', 'quiet'])
      assert.match(read('results/two/report.html'), `${title}, for the ${stock} stock`);
});

test('another seed has the same fit, though nothing is cached', () => {
  const { mkt, read } = workspace({ 'two.mkt': TWO });
  const [first, other] = ['1', '9'].map((seed) => {
    assert.is(mkt('run', 'two.mkt', '--seed', seed, '--no-cache', '--out', seed).status, 0);
    return parse(read(`${seed}/plan.yaml`));
  });
  assert.equal(other.stocks, first.stocks);
  assert.not.equal(read('9/runs.csv'), read('1/runs.csv'));
});

test('figures that cannot be met together are refused in plain words', () => {
  const { mkt } = workspace({
    'a.mkt': `import "reference-market"  scenario "Costly" { length = stock_span / 5  warmup = stock_window }
      stock quiet { price = $35  spread = $0.09  daily_volume = 300_000  daily_volatility = 2.5% }
      baseline { order_gap = 5 min  lot = 900 }
      venue main { tick = $0.01  fees { maker_fee = $0.20 } }`,
  });
  const { status, stderr } = mkt('run', 'a.mkt');
  assert.is(status, 2);
  assert.match(stderr, /stock quiet cannot be met together.* spread = \$0\.[34]\d* in place of \$0\.09/);
});

test('a fit whose runs are ended early says why', () => {
  const { mkt } = workspace({
    'a.mkt': `import "reference-market"  scenario "Broken" { }  venue main { tick = $0.01 }
      stock quiet { price = $35  spread = $0.09  daily_volume = 300_000  daily_volatility = 2.5% }
      behaviour greedy { on turn { buy(1e9 * (2 + position), at = $1) } }  agents buyers: greedy { }`,
  });
  const { status, stderr } = mkt('run', 'a.mkt');
  assert.is(status, 2);
  assert.match(stderr, /stock quiet cannot be fitted, because its runs were ended early, one at step 1: .*shares/);
});

test.run();

/** Stocks from their figures to a report, as a user would go. */
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from 'yaml';
import { PATTERNS } from '../../src/catalogue/realism.js';
import { workspace } from '../support/cli.js';
import { near, sum } from '../support/scenarios.js';

/** A fit takes most of a minute, so only one stock is fitted here. studies/stocks.ts fits ten. */
const TEXT = readFileSync('scenarios/examples/stocks.mkt', 'utf8');
const TARGETS = { quiet: [0.09, 3e5, 0.025] };
const space = workspace({ 'stocks.mkt': TEXT }, { hasThreads: true });
const first = space.mkt('run', 'stocks.mkt', '--set', 'stock=quiet', '--replications', '6');
const results = JSON.parse(space.read('results/stocks/results.json'));
const metricOf = (arm, stock, metric) =>
  results.cases.find((each) => each.arm === arm && each.point.stock === stock).metrics[`consolidated.${metric}`];
const meanOf = (arm, stock, metric) => metricOf(arm, stock, metric).mean;

test('the baseline meets the figures on fresh seeds, and a finer tick thins the best quotes', () => {
  for (const [stock, targets] of Object.entries(TARGETS))
    ['quoted_spread', 'daily_volume', 'realized_volatility'].forEach((metric, at) => {
      // Three standard errors of the study's 6 runs and of the fit's 24 together, and the rounding of the fitted values.
      const { mean, values } = metricOf('baseline', stock, metric);
      const variance = sum(values.map((value) => (value - mean) ** 2)) / (values.length - 1);
      near(mean, targets[at], 3 * Math.sqrt(variance / 6 + variance / 24) + targets[at] / 100, `${stock} ${metric}`);
    });
  assert.ok(meanOf('amended', 'quiet', 'inside_depth') < 0.8 * meanOf('baseline', 'quiet', 'inside_depth'));
});

test('a typical stock has all seven patterns of real markets', () => {
  const outside = PATTERNS.filter(
    ({ metric, low, high }) =>
      !(meanOf('baseline', 'quiet', metric) >= low && meanOf('baseline', 'quiet', metric) <= high),
  );
  assert.equal([PATTERNS.length, outside], [7, []]);
});

test('the report has each target beside what was fitted, and each pattern beside its range', () => {
  assert.match(first.stdout, /Daily volume +300,000 shares +[\d,]+ shares +[-+]/);
  assert.match(first.stdout, /Fat tails +[\d.]+.* +1 to 100/);
});

test('two stocks are each fitted, and stand side by side in the reports', () => {
  const { mkt, read } = workspace({
    'two.mkt': `scenario "Two" { length = 3_000 steps  warmup = 100 steps  day = 1_000 steps  replications = 4  realism = yes
        fit { spread = "reach" } }
      stock busy "the busy stock" { price = $12  spread = $0.03  daily_volume = 100  daily_volatility = 1% }
      stock quiet "the quiet stock" { price = $50  spread = $0.09  daily_volume = 100  daily_volatility = 1% }
      let reach = $0.20
      venue main { tick = $0.01 }
      agents providers: provider { count = 5  arrive = chance(30%)  distance = reach }
      agents takers: taker { count = 2  start = 100 steps  arrive = chance(5%) }
      proposal dime "the dime" { main.tick = $0.10 }`,
  });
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

test('the stored plan holds the fitted values, and each proposal has the same traders', () => {
  const plan = parse(space.read('results/stocks/plan.yaml'));
  assert.equal(
    plan.stocks.map(({ fitted }) => fitted),
    [true],
  );
  const tradersOf = (arm) =>
    plan.cases.filter((each) => each.arm === arm).map(({ market }) => [market.agents, market.signals]);
  assert.equal(tradersOf('amended'), tradersOf('baseline'));
  const lot = plan.stocks[0].fit.find(({ name }) => name === 'lot').value;
  assert.is(plan.cases[0].market.agents.find(({ name }) => name === 'funds').lot, lot);
});

test('another seed has the same fit, and its folder is verified with no fitting', () => {
  const args = ['run', 'stocks.mkt', '--set', 'stock=quiet', '--replications', '2', '--seed', '9', '--out', 'other'];
  assert.is(space.mkt(...args).status, 0);
  const [mine, theirs] = ['other', 'results/stocks'].map((folder) =>
    parse(space.read(`${folder}/plan.yaml`)).stocks.at(-1),
  );
  assert.equal(mine, theirs);
  const { status, stderr } = space.mkt('verify', 'other');
  assert.equal([status, /Fitting/.test(stderr)], [0, false]);
});

test('a diff keeps the traders of one side, so that a changed rule is not fitted away', () => {
  space.write('nickel.mkt', TEXT.replace('venue main {}', 'venue main { fees { maker_fee = $0.02 } }'));
  const { status, stdout } = space.mkt(
    'diff',
    'stocks.mkt',
    'nickel.mkt',
    '--set',
    'stock=quiet',
    '--replications',
    '3',
  );
  assert.is(status, 0);
  // Makers pass a fee of 2 cents on each side into a spread of 9.
  near(Number(/Quoted spread \(cents\) .* \+(\d+)% .* higher/.exec(stdout)?.[1]), 44, 12, stdout);
  assert.not.match(stdout, 'price impact of a lot');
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

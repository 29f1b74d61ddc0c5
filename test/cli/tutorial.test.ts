/**
 * The tutorial as written, and the stock that it fits. A fit of the reference market takes most of a minute, so these
 * tests share one. studies/stocks.ts fits ten.
 */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse } from 'yaml';
import { PATTERNS } from '../../src/catalogue/realism.js';
import { near, sum } from '../support/scenarios.js';
import { walkThrough } from '../support/walkthrough.js';

const TARGETS = { quoted_spread: 0.09, daily_volume: 3e5, realized_volatility: 0.025 };
let space, first, results;

test.before(() => {
  space = walkThrough('docs/tutorial.md');
  // The tutorial's first study, whose runs are in the cache.
  space.write('first.mkt', space.git('show', 'HEAD~1:market.mkt'));
  first = space.mkt('run', 'first.mkt', '--replications', '5');
  results = JSON.parse(space.read('results/first/results.json'));
});

const metricOf = (arm, metric) => results.cases.find((each) => each.arm === arm).metrics[`consolidated.${metric}`];

test('the tutorial ends with its comparison, and its folder was verified with no fitting', () => {
  assert.match(space.outputs.at(-1).stdout, 'Taker fee');
  const { stderr } = space.outputs.find(({ stdout }) => stdout.startsWith('Verified'));
  assert.not.match(stderr, 'Fitting');
});

test('the baseline meets the figures on fresh seeds, and a finer tick thins the best quotes', () => {
  for (const [metric, target] of Object.entries(TARGETS)) {
    // Three standard errors of the study's 5 runs and of the fit's 24 together, and the rounding of the fitted values.
    const { mean, values } = metricOf('baseline', metric);
    const variance = sum(values.map((value) => (value - mean) ** 2)) / (values.length - 1);
    near(mean, target, 3 * Math.sqrt(variance / 5 + variance / 24) + target / 100, metric);
  }
  assert.ok(metricOf('finer', 'inside_depth').mean < 0.8 * metricOf('baseline', 'inside_depth').mean);
});

test('a typical stock has all seven patterns of real markets', () => {
  const outside = PATTERNS.filter(({ metric, low, high }) => {
    const { mean } = metricOf('baseline', metric);
    return !(mean >= low && mean <= high);
  });
  assert.equal([PATTERNS.length, outside], [7, []]);
});

test('the report has each target beside what was fitted, and each pattern beside its range', () => {
  assert.match(first.stdout, /Daily volume +300,000 shares +[\d,]+ shares +[-+]/);
  assert.match(first.stdout, /Fat tails +[\d.]+.* +1 to 100/);
});

test('the stored plan holds the fitted values, and each proposal has the same traders', () => {
  const { stocks, cases } = parse(space.read('results/first/plan.yaml'));
  assert.equal(
    stocks.map(({ fitted }) => fitted),
    [true],
  );
  const [baseline, ...proposals] = cases.map(({ market }) => [market.agents, market.signals]);
  assert.equal(proposals, [baseline, baseline]);
  const lot = stocks[0].fit.find(({ name }) => name === 'lot').value;
  assert.is(cases[0].market.agents.find(({ name }) => name === 'funds').lot, lot);
});

test('a diff keeps the traders of one side, so that a changed rule is not fitted away', () => {
  space.write('fee.mkt', `${space.read('first.mkt')}\nbaseline { main.fees.maker_fee = $0.02 }`);
  const { status, stdout } = space.mkt('diff', 'first.mkt', 'fee.mkt', '--replications', '3');
  assert.is(status, 0);
  // Makers pass a fee of 2 cents on each side into a spread of 9.
  near(Number(/Quoted spread \(cents\) .* \+(\d+)% .* higher/.exec(stdout)?.[1]), 44, 12, stdout);
  assert.not.match(stdout, 'price impact of a lot');
});

test.run();

/** Labels, units and the brief. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { allForms } from '../../src/catalogue/forms.js';
import { METRIC_CATALOGUE } from '../../src/catalogue/metrics/index.js';
import { compare } from '../../src/analysis/compare-studies.js';
import { horizontal, vertical } from '../../src/report/charts/axes.js';
import { widthOf } from '../../src/report/charts/text.js';
import { allBlocks } from '../../src/report/document.js';
import { fullReport, PAGES } from '../../src/report/full-report.js';
import { render } from '../../src/report/render.js';
import { Scale } from '../../src/report/scale.js';
import { View } from '../../src/report/view.js';
import { compiled, near, planOf, SMALL, studyOf } from '../support/scenarios.js';

const NICKEL = `${SMALL} proposal nickel { main.tick = $0.05 }`;
const words = (study, format: any = 'markdown') => render(study, format).replace(/[\\*]/g, '').replace(/\s+/g, ' ');
const briefOf = (study) => words(study).split(/## (?:What changes in|Outcomes)/)[0];
const figuresOf = (study): any[] =>
  allBlocks(fullReport(new View(study), PAGES)).filter(({ kind }) => kind === 'figure');

test('every setting and metric has a label that is no identifier and no sentence', () => {
  const specs = allForms().flatMap(({ form }) => Object.values(form.params));
  const labels = [...specs, ...Object.values(METRIC_CATALOGUE).flat()].map(({ label }) => label);
  assert.ok(labels.length > 400);
  for (const label of labels) assert.match(label, /^[a-z][^_.`]*$/);
  for (const metrics of Object.values(METRIC_CATALOGUE))
    assert.is(new Set(metrics.map(({ label }) => label)).size, metrics.length);
});

test('spreads are in the small unit of their currency, where it has one', () => {
  const shown = (scale, value) => scale.named(scale.level(value));
  assert.equal(
    [
      ...['USD', 'GBP', 'JPY'].map((code) => shown(Scale.perShare(code), 0.00767)),
      shown(Scale.basisPoints(40), 0.00767),
    ],
    ['0.77 cents', '0.77 pence', '¥0.00767', '1.9 basis points'],
  );
});

test('the answer is made from the numbers, and no identifier comes before the appendices', async () => {
  const study = await studyOf(`import "us-today" ${SMALL.replace('tick = $0.01', 'fees { taker_fee = 30 mils }')}
    proposal amended { import "us-2024" }  baseline { replications = 12 }`);
  const { baseline, proposal, relative } = study.results.comparisons.find(
    ({ metric }) => metric === 'main.quoted_spread',
  );
  const [from, to] = [baseline, proposal].map((value) => (100 * value).toFixed(2));
  const bps = [baseline, proposal].map((value) => ((1e4 * value) / 100).toFixed(1));
  const size = Number((-100 * relative).toPrecision(2));
  assert.match(
    briefOf(study),
    `the quoted spread falls by ${size}%, from ${from} to ${to} cents (${bps.join(' to ')} basis points)`,
  );
  assert.match(briefOf(study), 'The access fee cap, for prices from $1, falls from 0.3 cents to 0.1 cents.');
  assert.match(briefOf(study), /not fitted to a real stock.*Pay:|not fitted to a real stock.*No gain or loss/);
  for (const format of ['terminal', 'markdown'])
    assert.not.match(
      words(study, format).split('Appendix A')[0].replace('totals = after_warmup', ''),
      /[a-z]_[a-z]|[a-z]\.[a-z]{3}|\bmain\b/,
    );
});

test('a table of price bands is not run into the sentence that states its change', async () => {
  const study = await studyOf(
    `${SMALL} proposal lots { rules.round_lot = bands(band(lot = 100), band(from = $50, lot = 40)) }`,
  );
  assert.match(briefOf(study), 'The round lot changes. It was 1. It becomes 100 below $50 and 40 from $50.');
});

test('a measure is in cents only if it is an amount for each share', async () => {
  const view = new View(
    await studyOf(`${SMALL} measure half = main.quoted_spread / 2  measure gap = half - main.price_impact
      measure ticks = main.quoted_spread / $0.5  measure round_lot = 100 * main.quoted_spread  measure paid = main.quoted_spread * main.volume`),
  );
  assert.equal(
    ['half', 'gap', 'ticks', 'round_lot', 'paid'].map((name) => view.isPerShare(name)),
    [true, true, false, false, false],
  );
});

const LABELLED = `${SMALL.replace('taker {', 'taker "retail investors" {')}
  venue other "the new exchange" { tick = $0.01 }
  let wide "wider tick" = $0.05
  baseline "today's rules" { headline = [other.volume, takers.profit, gap] }
  measure gap "gap between spreads" = main.quoted_spread - other.quoted_spread
  proposal p "the pilot" { other.tick = wide  add agents more: taker "newcomers" { arrive = chance(1%) } }
  sweep { wide = [$0.02, $0.05] }`;

test('labels reach the report and a comparison, and change no market', async () => {
  const study = await studyOf(LABELLED);
  for (const label of [
    'Volume on the new exchange',
    'Profit of retail investors',
    'Gap between spreads (cents)',
    "Today's rules | The pilot",
    'as the wider tick goes from 2 cents to 5 cents',
    '“newcomers” is added',
  ])
    assert.match(words(study), label);
  const bare = planOf(LABELLED.replace(/ "(?!Small)[^"]*"/g, ''));
  assert.equal(
    [bare.labels, bare.cases.map(({ market }) => market)],
    [undefined, study.plan.cases.map(({ market }) => market)],
  );
  assert.match(words(compare(study, study)), 'Profit of retail investors');
});

test('a label that is misplaced, empty or used twice is explained', () => {
  const complaint = (text) =>
    compiled(SMALL + text)
      .diagnostics.map(({ message, hint }) => `${message} ${hint}`)
      .join('|');
  assert.match(complaint('agents b "x": taker { }'), /^The label comes too early[^|]*$/);
  assert.match(complaint('venue b { tick = $0.01  label = "x" }'), 'just before the `{`');
  assert.match(complaint('proposal p { label = "x" }'), 'just before the `{`');
  assert.match(complaint('proposal p " " { main.tick = $0.02 }'), 'from 1 to 80 characters');
  assert.match(
    complaint('proposal p "x" { main.tick = $0.02 } proposal q "X" { main.tick = $0.03 }'),
    'This label is used twice',
  );
  assert.is(complaint('let label = $0.02  baseline { main.tick = label }  proposal p { label = $0.03 }'), '');
});

test('the chart of effects has every headline metric, whatever the sign of its baseline', async () => {
  const study = await studyOf(NICKEL);
  const losing = study.results.comparisons.find(({ metric }) => metric === 'takers.profit');
  const [{ data }] = figuresOf(study);
  assert.ok(losing.baseline < 0);
  assert.is(data.length - 1, study.plan.headline.length);
  assert.equal(data.find(([name]) => name === 'Profit of takers').slice(2, 6), [
    'USD',
    losing.difference,
    losing.low,
    losing.high,
  ]);
});

test('a sweep is drawn on a true scale, in the order of its values', async () => {
  const [chart] = figuresOf(await studyOf(`${SMALL} sweep { providers.count = [40, 4, 8] }`));
  const [first, second, last] = [...chart.draw(800).svg.matchAll(/<circle [^>]*cx="([\d.]+)"/g)].map(([, x]) =>
    Number(x),
  );
  near((second - first) / (last - first), 4 / 36, 0.002);
});

test('the shape of the book is that of a book that never changes', async () => {
  const study =
    await studyOf(`scenario { length = 100 steps  warmup = 10 steps  replications = 1 }  asset { price = $10 }
    venue a { tick = $0.01 }  venue b { tick = $0.01 }
    behaviour ladder { on start { buy(100, at = $9.99)  buy(30, at = $9.97)  sell(7, at = $10.01)  sell(1_000, at = $11) } }
    agents quoters: ladder { count = 2 }`);
  const { data } = figuresOf(study).find(({ title }) => title.includes('shape of the order book'));
  const within = (side, cents) => data.find((row) => row[1] === side && row[2] === cents)[3];
  assert.equal(
    [-0.8, -1, -2.8, -3, -10].map((cents) => within('bids', cents)),
    [0, 200, 200, 260, 260],
  );
  assert.equal(
    [0.8, 1, 10].map((cents) => within('asks', cents)),
    [0, 14, 14],
  );
});

test('an axis holds its values, and its labels never touch', () => {
  const write = (value, decimals) => Scale.of('USD').tick(value, decimals, true);
  for (const values of [
    [0, 0],
    [5, 5],
    [-1856, 1684],
    [0, 3e-7],
    [99.98, 100.03],
    [-4e9, 12],
    [1, 1 + 1e-15],
  ]) {
    for (const width of [150, 300, 700]) {
      const { domain, ticks, labels } = horizontal(values, write, width);
      assert.ok(domain[0] <= values[0] && domain[1] >= values[1] - 1e-12 && new Set(labels).size >= 2, String(values));
      const room = (width * (ticks[1] - ticks[0])) / (domain[1] - domain[0]);
      assert.ok((widthOf(labels[0]) + widthOf(labels[1])) / 2 < room, `${labels} in ${width}`);
    }
    const { domain } = vertical(values, write, 120);
    assert.ok(domain[0] <= values[0] && domain[1] >= values[1] - 1e-12);
  }
});

test.run();

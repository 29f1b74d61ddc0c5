/** The search, on made-up markets whose answers are known. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fitStock } from '../../src/analysis/stock-fit.js';
import { FIGURES } from '../../src/catalogue/stock.js';
import { dice } from '../support/mutations.js';
import { near } from '../support/scenarios.js';

const NAMES = ['spread', 'daily_volatility', 'daily_volume'];

/** The figures move together much as those of the reference market do. */
const figuresOf = ([impact, gap, lot], tick = 0) => [Math.hypot(3 * impact, tick), impact / Math.sqrt(gap), lot / gap];

function fitted(targets, guesses, { tick = 0, noise = 0.05, market = figuresOf }: any = {}) {
  const stock: any = {
    tick,
    windows: 240,
    plan: {
      figures: Object.fromEntries(NAMES.map((name, at) => [name, targets[at]])),
      fit: NAMES.map((figure, at) => ({ figure, value: guesses[at] })),
    },
    caseAt: (values, replications, draws) => ({ values, case: { values, replications, draws, market: {} } }),
  };
  const run = async (cases) =>
    cases.map(({ values, replications, draws }) => {
      const { random } = dice(`draws ${draws}`);
      const noisy = (value) =>
        Array.from({ length: replications }, () => value && value * (1 + noise * (2 * random() - 1)));
      return {
        metrics: Object.fromEntries(
          market(values, tick).map((value, at) => [FIGURES[NAMES[at]], { values: noisy(value) }]),
        ),
      };
    });
  return fitStock(stock, run);
}

test('it finds the answer from guesses that are far off, and the same one every time', async () => {
  const truth = [0.03, 2, 900];
  const found = await fitted(figuresOf(truth), [0.01, 15, 60]);
  found.values.forEach((value, at) => near(value / truth[at], 1, 0.05));
  assert.equal(await fitted(figuresOf(truth), [0.01, 15, 60]), found);
});

test('chance in the last trials is not taken for a figure that cannot be met', async () => {
  const targets = figuresOf([0.03, 2, 900]);
  const { reached } = await fitted(targets, [0.01, 15, 60], { noise: 0.4 });
  reached.forEach((value, at) => near(value / targets[at], 1, 0.01));
});

test('a spread of just one tick, which no market quite reaches, is met within 3%', async () => {
  const { values } = await fitted([0.01, 0.02, 500], [0.003, 0.02, 10], { tick: 0.01, noise: 0 });
  figuresOf(values, 0.01).forEach((value, at) => near(value / [0.01, 0.02, 500][at], 1, 0.03));
});

test('where one figure is out of reach, it gives that one up and meets the others', async () => {
  const market = (values) => figuresOf(values).with(0, 1 + values[0]);
  const { reached } = await fitted([0.1, 0.02, 500], [0.03, 0.5, 200], { market, noise: 0 });
  assert.ok(reached[0] > 1);
  near(reached[1] / 0.02, 1, 0.1);
  near(reached[2] / 500, 1, 0.1);
});

test('a market in which nothing trades gives no fit', async () => {
  assert.is(await fitted([0.1, 0.02, 500], [0.03, 2, 900], { market: () => [0.1, 0.02, null] }), undefined);
});

test.run();

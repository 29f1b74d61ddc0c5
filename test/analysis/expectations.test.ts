import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { conclude } from '../../src/analysis/conclude.js';
import { summarise } from '../../src/analysis/tabulate.js';
import { compiled, near, planOf, SMALL, studyOf } from '../support/scenarios.js';

const NOISE = [-1, 0, 1, 0];

/** Judges a claim on made-up volumes: the baseline's means along the sweep, and what the proposal adds to each. */
function judged(claim, means, gains = [0, 0, 0], options = {}) {
  const plan = planOf(`${SMALL} proposal p { main.tick = $0.05 } sweep { takers.count = [1, 2, 3] } expect ${claim}`, {
    replications: 4,
    ...options,
  });
  const cases = plan.cases.map(({ arm, point, replications }, index) => {
    const at = (point['takers.count'] as number) - 1;
    const values = NOISE.slice(0, replications).map((_, run) =>
      means[at] === null ? null : means[at] + (arm === 'p' ? gains[at] : 0) + NOISE[(run + index) % 4],
    );
    return { arm, point, ended: [], metrics: { 'main.volume': summarise('shares', values) } };
  });
  return conclude(plan, cases, 'test').expectations[0];
}

const verdict = (...args: Parameters<typeof judged>) => judged(...args).passed;

const CLAIMS: [string, (number | null)[], number[] | undefined, boolean][] = [
  ['main.volume is 100 within 5%', [96, 100, 105], undefined, true],
  ['main.volume is 100 within 5%', [96, 100, 106], undefined, false],
  ['main.volume is 100 within 5% where takers.count < 3', [96, 100, 106], undefined, true],
  ['main.volume is 100 within 3 where takers.count = [1, 2]', [96, 100, 106], undefined, false],
  ['median(main.volume) is 100', [100, 100, 100], undefined, true],
  ['main.volume is 110 in p', [100, 100, 100], [10, 10, 10], true],
  ['change(main.volume / 2) is 5', [100, 200, 300], [10, 10, 10], true],
  ['main.volume is above 90', [100, 100, 100], undefined, true],
  ['main.volume is above 99.9', [100, 100, 100], undefined, false],
  ['main.volume is below 110', [100, 100, null], undefined, false],
  ['main.volume is higher', [100, 100, 100], [10, 10, 10], true],
  ['main.volume is higher', [100, 100, 100], [10, 0.1, 10], false],
  ['main.volume is lower in p', [100, 100, 100], [-10, -10, -10], true],
  ['main.volume is identical', [100, 100, 100], undefined, false],
  ['main.volume rises along takers.count', [100, 99.9, 120], undefined, true],
  ['main.volume rises along takers.count', [100, 90, 120], undefined, false],
  ['main.volume rises along takers.count', [100, 100.1, 100.2], undefined, false],
  ['main.volume falls along takers.count', [120, 110, 100], undefined, true],
  ['main.volume peaks along takers.count', [100, 120, 110], undefined, true],
  ['main.volume peaks along takers.count', [100, 110, 120], undefined, false],
  ['main.volume dips along takers.count', [100, 120, 110], undefined, false],
  ['change(main.volume) dips along takers.count', [100, 200, 300], [20, 0, 20], true],
];

for (const [claim, means, gains, expected] of CLAIMS) {
  test(`"${claim}" on ${means} ${gains ?? ''} is ${expected ? 'met' : 'missed'}`, () =>
    assert.is(verdict(claim, means, gains), expected));
}

test('a missed claim is contradicted only if the runs rule it out', () => {
  for (const [claim, means, gains, expected] of [
    ['main.volume is 100 within 5%', [96, 100, 106], undefined, false],
    ['main.volume is 100 within 5%', [96, 100, 107], undefined, true],
    ['main.volume is 100 within 5%', [93, 100, 100], undefined, true],
    ['main.volume is above 100.1', [100, 100, 100], undefined, false],
    ['main.volume is below 90', [100, 100, 100], undefined, true],
    ['main.volume is below 110', [100, 100, null], undefined, false],
    ['main.volume is higher', [100, 100, 100], [10, -0.1, 10], false],
    ['main.volume is higher', [100, 100, 100], [10, -10, 10], true],
    ['main.volume rises along takers.count', [100, 99.9, 99.8], undefined, false],
    ['main.volume rises along takers.count', [100, 90, 120], undefined, true],
    ['main.volume rises along takers.count', [100, 98.2, 96.4], undefined, true],
    ['main.volume peaks along takers.count', [100, 110, 110.1], undefined, false],
    ['main.volume peaks along takers.count', [100, 110, 120], undefined, true],
    ['main.volume dips along takers.count', [100, 120, 110], undefined, true],
  ] as const) {
    const { passed, contradicted } = judged(claim, means, gains as any);
    assert.equal([passed, contradicted], [false, expected], `${claim} on ${means}`);
  }
});

test('a claim that cannot be tested is neither met nor missed', () => {
  assert.is(verdict('main.volume is higher', [1, 1, 1], [9, 9, 9], { replications: 1 }), null);
  assert.is(
    verdict('main.volume is 1 where takers.count = 1', [1, 1, 1], undefined, { set: ['takers.count=2'] }),
    null,
  );
  assert.is(verdict('main.volume rises along takers.count', [1, 9, 19], undefined, { set: ['takers.count=2'] }), null);
});

test('measures are computed run by run, may use each other, and are undefined where they divide by zero', async () => {
  const measures =
    'measure twice = 2 * each  measure each = abs(takers.profit) / takers.volume  measure never = 1 / main.self_trades';
  const { metrics } = (await studyOf(SMALL + measures)).results.cases[0];
  near(
    metrics.twice.values[1],
    (2 * Math.abs(metrics['takers.profit'].values[1])) / metrics['takers.volume'].values[1],
    1e-15,
  );
  assert.equal([metrics.twice.unit, metrics.never.values], ['USD', [null, null, null]]);
});

test('a tolerance that is a percentage of zero gets a warning, and one in points does not', () => {
  const found = (claim) =>
    compiled(`${SMALL} expect ${claim}`).diagnostics.map(({ severity, code, hint }) => [
      severity,
      code,
      /points/.test(hint),
    ]);
  assert.equal(found('main.one_tick_time is 0% within 2%'), [['warning', 'bad-expectation', true]]);
  assert.equal(found('main.volume is 0 within 2%'), [['warning', 'bad-expectation', false]]);
  assert.equal(
    [found('main.one_tick_time is 0% within 2 points'), found('main.one_tick_time is 9% within 2%')],
    [[], []],
  );
});

test.run();

import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { allForms } from '../../src/catalogue/forms.js';
import { CODES } from '../../src/language/source/codes.js';
import { allTopics, topicsNamed } from '../../src/report/topics.js';
import { shipped } from '../../src/runner/rulebooks.js';
import { workspace } from '../support/cli.js';
import { runOnce, SMALL } from '../support/scenarios.js';
import { walkThrough } from '../support/walkthrough.js';

// tutorial.test.ts runs the template of a stock.
for (const template of [...shipped('templates').keys()].filter((name) => name !== 'stock')) {
  test(`the template ${template} runs without a warning, and a second init replaces nothing`, () => {
    const { mkt, write, read } = workspace();
    assert.is(mkt('init', 'new/one', '--template', template).status, 0);
    const { status, stdout, stderr } = mkt('run', 'new/one.mkt', '--replications', '4');
    assert.equal([status, /higher|lower/.test(stdout), /warning/.test(stderr)], [0, true, false]);
    write('new/one.mkt', 'mine');
    assert.equal([mkt('init', 'new/one.mkt').status, read('new/one.mkt')], [2, 'mine']);
  });
}

test('every kind, setting, metric and error code can be explained', () => {
  const topics = allTopics(new Map());
  const names = allForms().flatMap(({ form }) => [
    form.name,
    ...Object.keys(form.params).map((key) => `${form.name}.${key}`),
  ]);
  const metrics = Object.keys(runOnce(SMALL, { set: ['depth_levels=[2]', 'price_path=yes', 'realism=yes'] }).metrics);
  assert.equal(
    [...names, ...metrics, ...Object.keys(CODES)].filter((name) => topicsNamed(topics, name).length === 0),
    [],
  );
});

test('explain takes names as people type them, and suggests one for a slip', () => {
  const { mkt } = workspace();
  assert.match(mkt('explain', 'provider', 'distance').stdout, /Takes money.*Required/);
  assert.match(mkt('explain', 'error[unknown-key]').stdout, CODES['unknown-key']);
  assert.match(mkt('explain', 'routing').stdout, /^ +- rebate: Orders go to the lowest fee/m);
  assert.match(mkt('explain').stdout, /agent kind: provider/);
  assert.match(mkt('explain', 'qouted', 'spread').stderr, 'Did you mean quoted_spread?');
  assert.is(mkt('explain', 'constructor').status, 2);
});

test('the tutorial on writing a trader works as written', () => {
  assert.match(walkThrough('docs/own-trader.md').outputs.at(-1).stdout, 'Verified');
});

test.run();

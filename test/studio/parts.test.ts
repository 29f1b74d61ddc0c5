/** What needs no browser: the command, the form's scenarios and the frames of a replay. */
import { chmodSync, existsSync, readFileSync, statSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { format } from '../../src/language/format/format.js';
import { runPlanOf } from '../../src/plan/plan.js';
import { runJobs } from '../../src/runner/engine.js';
import { compile } from '../../src/runner/rulebooks.js';
import { CHANGES, examplesFor, RULEBOOKS } from '../../src/studio/questions.js';
import { scenarioFor } from '../../src/studio/worker/question.js';
import { workspace } from '../support/cli.js';
import { planOf, SMALL, sum, traceOf } from '../support/scenarios.js';

test('mkt studio --out writes one file of under 8 MB, and replaces only an earlier studio', () => {
  const { mkt, path, read } = workspace({ 'mine.html': 'mine' });
  const statuses = ['s.html', 's.html', 'mine.html', 'notes.txt'].map((name) => mkt('studio', '--out', name).status);
  assert.equal([statuses, read('mine.html'), existsSync(path('notes.txt'))], [[0, 0, 2, 2], 'mine', false]);
  assert.ok(statSync(path('s.html')).size < 8e6);
});

test('mkt studio hands the file to a browser, or says what to do without one', () => {
  const { mkt, env, path, read } = workspace({ browser: '#!/bin/sh\nprintf %s "$1" > opened' });
  chmodSync(path('browser'), 0o755);
  Object.assign(env, { BROWSER: path('browser') });
  assert.is(mkt('studio').status, 0);
  assert.match(readFileSync(read('opened'), 'utf8').slice(0, 200), 'mkt studio');
  Object.assign(env, { BROWSER: path('none') });
  assert.match(mkt('studio').stderr, 'No browser could be started');
});

const ANSWERS = { ...examplesFor(RULEBOOKS[0], CHANGES[0]), rulebook: '0', change: '0' };

test("the form's examples give a tidy scenario with no warning for each change under each rulebook", () => {
  const answers = RULEBOOKS.flatMap((book, rulebook) =>
    CHANGES.map((each, change) => ({ ...examplesFor(book, each), rulebook: String(rulebook), change: String(change) })),
  );
  for (const each of answers) {
    const text = scenarioFor(each);
    const { plan, diagnostics } = compile(text);
    assert.equal([diagnostics, format(text)], [[], text]);
    assert.not.equal(plan.cases[0].market, plan.cases[1].market);
  }
});

test('an answer cannot add to the scenario, and a decimal comma is not taken for another number', () => {
  assert.throws(() => scenarioFor({ ...ANSWERS, amount: '1 } venue x {' }), /is not a number/);
  for (const each of [{ price: '35,5' }, { spread: '0,090' }, { amount: '0,050' }, { volume: '300.000' }])
    assert.is(compile(scenarioFor({ ...ANSWERS, ...each })).plan, undefined, JSON.stringify(each));
});

test("a replay's frames show the quotes and trades of the run's trace, and change no result", () => {
  const plan = planOf(SMALL);
  const job = { plan: runPlanOf(plan, plan.cases[0].market, 1), withCourses: false };
  const [plain, { values, frames }] = runJobs([job, { ...job, reel: { from: 100, to: 300 } }]);
  assert.equal([values, frames.length], [plain.values, 201]);
  const { quotes, trades } = traceOf(SMALL);
  for (const frame of frames) {
    const { bid, bid_size, ask, ask_size } = quotes.findLast(({ step }) => step <= frame.step);
    const done = trades.filter(({ step }) => step <= frame.step);
    assert.equal(
      [frame.bids[0], frame.asks[0], frame.volume, frame.trades[0].price],
      [[bid, bid_size], [ask, ask_size], sum(done.map(({ size }) => size)), done.at(-1).price],
    );
  }
});

test.run();

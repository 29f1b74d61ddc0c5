/** The folders in test/stored/uncorrected were written by the first release, before any correction. */
import { cpSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compare } from '../../src/analysis/compare-studies.js';
import { ADDED_METRICS, CORRECTION_IDS, CORRECTIONS } from '../../src/analysis/corrections.js';
import { upgrade } from '../../src/analysis/upgrade.js';
import { METRIC_CATALOGUE } from '../../src/catalogue/metrics/index.js';
import { runPlanOf } from '../../src/plan/plan.js';
import { checkRunPlan } from '../../src/plan/stored/stored-plan.js';
import { readResults } from '../../src/runner/read-results.js';
import { openRunner } from '../../src/runner/run-study.js';
import { verify } from '../../src/runner/verify.js';
import { workspace } from '../support/cli.js';
import { SMALL, studyOf } from '../support/scenarios.js';

const NAMES = ['venues', 'auctions', 'dealers', 'leads', 'timing'];
const stored = (name) => resolve('test/stored/uncorrected', name);
const runAgain = (name) => studyOf(readFileSync(stored(`${name}.mkt`), 'utf8'));
const idsOf = ({ causes }) => causes.map(({ id }) => id);
const comparisonOf = (results, name) => results.comparisons.find(({ metric }) => metric === name);
const remarksOf = ({ notes }) => notes.map(({ text }) => text).join('\n');

/** `alter` changes the stored results first. */
function verified(name, alter: (results: any) => unknown = () => {}, runner = openRunner({ jobs: 1 })) {
  const study = readResults(stored(name));
  alter(study.results);
  return verify(stored(name), study, runner);
}

function copyOf(name) {
  const space = workspace();
  cpSync(stored(name), space.path('old'), { recursive: true });
  cpSync(stored(`${name}.mkt`), space.path('same.mkt'));
  return space;
}

test('the manual has the table of corrections that the code has, and names each added metric', () => {
  const page = readFileSync('docs/results.md', 'utf8');
  const rows = CORRECTIONS.map(
    ({ id, studies, numbers, reason }) => `| \`${id}\` | ${studies} | ${numbers} | ${reason} |`,
  );
  assert.fixture(/^\| correction \|.*\n.*\n((?:\|.*\n)+)/m.exec(page)?.[1] ?? '', `${rows.join('\n')}\n`);
  for (const name of ADDED_METRICS) assert.match(page, `\`${name}\``);
});

test('the metrics that an old folder may lack are exactly those that the first release did not have', () => {
  const lines = readFileSync(stored('metrics.txt'), 'utf8').trim().split('\n');
  const released = new Map(lines.map((line) => line.split(': ') as [string, string]));
  // No old plan has the settings that bring these.
  const always = Object.entries(METRIC_CATALOGUE).filter(
    ([owner]) =>
      !/has a value|with realism|take time|crashes|execution quality|duty|volume_follower|equilibrium/.test(owner),
  );
  const added = always.flatMap(([owner, metrics]) =>
    metrics
      .filter(({ name }) => !released.get(owner)?.split(' ').includes(name))
      .map(({ name }) => (owner === 'consolidated' ? `${owner}.${name}` : name)),
  );
  assert.equal([...new Set(added)].sort(), [...ADDED_METRICS].sort());
});

test('old folders verify, runs.csv included, and between them they show every correction', async () => {
  const seen = new Set<string>();
  for (const name of NAMES) {
    const { differences, corrected, unchecked } = await verified(name);
    assert.equal(differences, [], name);
    assert.not.match(unchecked.join(), 'runs.csv');
    for (const id of corrected.flatMap(idsOf)) seen.add(id);
  }
  assert.equal([...seen].sort(), CORRECTIONS.map(({ id }) => id).sort());
});

test('the corrected numbers are all that separate a folder from a new run of its scenario', async () => {
  /** Every stored number that is not the new one, as a pair. */
  const pairs = (old, fresh) => {
    if (typeof old !== 'object' || old === null) return old === fresh ? [] : [JSON.stringify([old, fresh])];
    const isByMetric = Array.isArray(old) && old[0]?.metric;
    return Object.keys(old).flatMap((key) =>
      pairs(old[key], isByMetric ? fresh.find(({ metric }) => metric === old[key].metric) : fresh[key]),
    );
  };
  for (const name of NAMES) {
    const [old, fresh] = [readResults(stored(name)).results, (await runAgain(name)).results];
    const parts = ['cases', 'comparisons', 'expectations', 'robustness', 'attribution'];
    const { corrected } = await verified(name);
    assert.equal(
      corrected.map((each) => JSON.stringify([each.stored, each.rerun])).sort(),
      parts.flatMap((part) => pairs(old[part], fresh[part])).sort(),
      name,
    );
  }
});

test('each number is put down to the corrections that reach it', async () => {
  const causes = new Map<string, string[]>();
  for (const name of NAMES)
    for (const each of (await verified(name)).corrected) causes.set(`${name}: ${each.where}`, idsOf(each));
  const expected = {
    'venues: baseline, consolidated.quoted_spread, replication 2': ['crossed-quotes'],
    'venues: baseline, gap_in_cents, mean': ['consolidated-midpoint', 'crossed-quotes'],
    'venues: expect consolidated.quoted_spread is below $0.05 in baseline, passed': ['crossed-quotes'],
    'venues: baseline, share, mean': undefined,
    'venues: baseline, main.quoted_spread, mean': undefined,
    'auctions: batches, fee_per_share, mean': ['auction-roles'],
    'auctions: baseline, fee_per_share, mean': undefined,
    'auctions: robustness of batches, takers.fees_paid, effects 1': ['auction-roles'],
    'auctions: attribution of batches, takers.fees_paid, whole, value': ['auction-roles'],
    'auctions: batches against baseline, main.self_trades, verdict': ['equal-differences'],
    'dealers: standing, main.quoted_spread, mean': ['crossed-quotes'],
    'dealers: baseline, main.quoted_spread, mean': undefined,
    'leads: baseline, second.volume, mean': ['lead-shares'],
    'timing: baseline, main.volume, mean': ['auction-roles', 'auction-timing'],
  };
  assert.equal(Object.fromEntries(Object.keys(expected).map((where) => [where, causes.get(where)])), expected);
});

test('a change that no correction reaches has no cause', async () => {
  const study = await studyOf(SMALL);
  const [earlier] = study.results.cases;
  const today = structuredClone(earlier);
  today.metrics['main.volume'].values[0] = -1;
  const outstanding = CORRECTIONS.filter(({ id }) => id === 'consolidated-midpoint') as any;
  const [change, ...others] = upgrade(study, study.results, [{ earlier, today, outstanding }]);
  assert.equal([change.where, change.causes, others], ['baseline, main.volume, replication 1', [], []]);
});

test('only the markets that a correction applies to are run twice', async () => {
  const totals: number[] = [];
  await verified(
    'dealers',
    undefined,
    openRunner({ jobs: 1 }, undefined, (runs) => totals.push(runs)),
  );
  assert.equal(totals, [2 + 2 * 2]);
});

test('a worker passes on the corrections to leave out, and refuses a list that is none', () => {
  const { plan } = readResults(stored('leads'));
  const job = { ...runPlanOf(plan, plan.cases[0].market, 1), uncorrected: ['lead-shares'] };
  assert.equal(checkRunPlan(structuredClone(job)), job);
  assert.throws(() => checkRunPlan({ ...job, uncorrected: 7 }), /uncorrected must be array/);
});

test('an altered number is a difference, whether or not it has been corrected since', async () => {
  const today = (await runAgain('venues')).results.cases[0].metrics;
  const first = (results) => results.cases[0].metrics;
  const effect = (entries) => entries.find(({ metric }) => metric === 'takers.fees_paid');
  const alterations: [string, string, (results: any) => unknown][] = [
    ['venues', 'baseline, main.volume, replication 1', (r) => first(r)['main.volume'].values[0]++],
    ['venues', 'baseline, main.effective_spread, mean', (r) => (first(r)['main.effective_spread'].mean += 1e-15)],
    ['venues', 'baseline, gap, mean', (r) => (first(r).gap.mean = today.gap.mean)],
    ['venues', 'baseline, main.effective_spread', (r) => delete first(r)['main.effective_spread']],
    ['venues', 'baseline, main.invented', (r) => (first(r)['main.invented'] = first(r).gap)],
    ['venues', 'nickel against baseline, gap, p_adjusted', (r) => (comparisonOf(r, 'gap').p_adjusted = 0.01)],
    ['venues', 'nickel against baseline, gap, verdict', (r) => delete comparisonOf(r, 'gap').verdict],
    ['venues', 'nickel against baseline, inverted.quoted_spread', (r) => r.comparisons.shift()],
    ['venues', 'expect main.volume is above 0, passed', (r) => (r.expectations[1].passed = false)],
    ['auctions', 'batches, takers.profit, median', (r) => r.cases[1].metrics['takers.profit'].median++],
    ['auctions', 'robustness of batches, takers.fees_paid, effects 2', (r) => effect(r.robustness).effects[1]++],
    ['auctions', 'attribution of batches, takers.fees_paid, whole, value', (r) => effect(r.attribution).whole.value++],
  ];
  for (const [name, where, alter] of alterations) {
    const { verified: isVerified, differences, corrected } = await verified(name, alter);
    assert.equal([isVerified, differences.map((each) => each.where)], [false, [where]]);
    assert.ok(corrected.length > 0 && corrected.every((each) => each.where !== where), where);
  }
});

test('a folder cannot claim a correction that its numbers lack, and one from a later release is named', async () => {
  assert.not.ok((await verified('venues', (results) => (results.corrections = ['crossed-quotes']))).verified);
  const { unchecked } = await verified('leads', (results) => (results.corrections = ['to-come']));
  assert.match(unchecked[0], 'a newer mkt (to-come)');
});

test('the command exits with 0, says what changes, and still checks runs.csv', () => {
  const { mkt, json, read, write } = copyOf('venues');
  const { status, stdout } = mkt('verify', 'old', '--jobs', '2');
  assert.is(status, 0);
  assert.match(stdout, /^Verified: 6 runs/);
  assert.match(stdout, /change 1 expectation:[^]*is below \$0\.05 in baseline +met +not met +crossed-quotes/);
  assert.match(
    stdout,
    /Correction: crossed-quotes[^]*baseline, consolidated\.quoted_spread, mean +\$0\.0175 +\$0\.180/,
  );
  assert.ok(stdout.split('\n').length < 120);
  const { corrected, corrected_count, count } = json('verify', 'old');
  assert.equal([count, corrected_count], [0, corrected.length]);
  const { reason, ...rest } = corrected.find(({ where }) => where === 'baseline, main.effective_spread, mean');
  assert.match(reason, 'Rule 605');
  assert.equal(Object.keys(rest), ['where', 'metric', 'stored', 'rerun', 'corrections']);
  write('old/runs.csv', read('old/runs.csv').replace('\nnickel,1,0', '\nnickel,1,7'));
  const altered = mkt('verify', 'old');
  assert.equal([altered.status, /runs\.csv, line 5/.test(altered.stdout)], [1, true]);
});

test('a new folder has nothing corrected, and must have the added metrics', () => {
  const { mkt, json, read, write } = copyOf('venues');
  mkt('run', 'same.mkt', '--out', 'new');
  const { corrected, differences, unchecked } = json('verify', 'new');
  assert.equal([corrected, differences, unchecked], [[], [], []]);
  write('new/results.json', read('new/results.json').replace(/\n +"main\.time_at_best":.*/g, ''));
  assert.is(json('verify', 'new').differences[0].where, 'baseline, main.time_at_best');
});

test('a comparison warns of the corrections that apply to the old side, and of no others', async () => {
  const [old, fresh] = [readResults(stored('venues')), await runAgain('venues')];
  const remarks = remarksOf(compare(old, fresh).results);
  assert.match(remarks, /The baseline was .*"consolidated-midpoint".*effective_spread.*gap, gap_in_cents\. Among/);
  assert.match(remarks, /"crossed-quotes".*consolidated\.quoted_spread/);
  assert.not.match(remarks, /auction-roles|lead-shares/);
  assert.match(remarksOf(compare(fresh, old).results), 'The proposal was computed before');
  assert.not.match(remarksOf(compare(fresh, fresh).results), 'correction');
  const auctions = [readResults(stored('auctions')), await runAgain('auctions')] as const;
  assert.not.match(remarksOf(compare(...auctions).results), 'correction');
  assert.match(remarksOf(compare(...auctions, { arm: 'batches' }).results), /"auction-roles".*fees_paid/);
});

test('a comparison claims only the corrections that both sides include, and can be verified', () => {
  const { mkt, json } = copyOf('venues');
  const statistical = ['headline-family', 'equal-differences', 'advised-replications'];
  const both = json('diff', 'old', 'old', '--out', 'both');
  assert.equal(both.corrections, statistical);
  assert.match(remarksOf(both), 'Both sides were computed before');
  assert.equal(json('diff', 'old', 'same.mkt', '--out', 'mixed').corrections, statistical);
  assert.equal(json('diff', 'mixed', 'same.mkt', '--arm', 'proposal').corrections, CORRECTION_IDS);
  for (const folder of ['both', 'mixed']) {
    const { status, stdout } = mkt('verify', folder);
    assert.equal([status, /Not checked/.test(stdout)], [0, false], stdout);
  }
});

test('a metric that one side lacks is no change, but a corrected number is', () => {
  const { mkt, json, read, write } = copyOf('dealers');
  const status = (...args) => mkt('diff', 'old', ...args, '--fail-on-change').status;
  assert.equal([...new Set(json('diff', 'old', 'same.mkt').comparisons.map(({ verdict }) => verdict))], ['identical']);
  write('idle.mkt', `${read('same.mkt')} baseline { runaway = 50 } measure m = main.time_at_best`);
  assert.is(json('diff', 'old', 'idle.mkt').changes.length, 1);
  assert.equal([status('same.mkt'), status('idle.mkt'), status('same.mkt', '--arm', 'standing')], [0, 0, 1]);
});

test('a comparison lists the overrides of both sides, and says which hold for only one', async () => {
  const study = await studyOf(SMALL);
  const [price, count] = [
    { path: 'asset.price', value: '$25' },
    { path: 'takers.count', value: '2' },
  ];
  const given = (...overrides) => ({ ...study, plan: { ...study.plan, overrides } });
  const { plan } = compare(given(price), given(price, count));
  assert.equal(plan.overrides, [price, count]);
  assert.equal(plan.remarks, ['The command line set takers.count = 2 for the proposal only.']);
  assert.not.ok('overrides' in compare(study, study).plan);
});

test.run();

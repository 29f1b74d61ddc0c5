import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { parse } from 'csv-parse/sync';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { MKT, workspace } from '../support/cli.js';
import { SMALL, sum } from '../support/scenarios.js';

const STUDY = `${SMALL} proposal nickel { main.tick = $0.05 } measure m = 2 * main.volume  expect m is above 0`;
const entriesOf = (cache) =>
  (existsSync(cache) ? readdirSync(cache, { recursive: true, encoding: 'utf8' }) : [])
    .filter((name) => /[0-9a-f]{64}$/.test(name))
    .map((name) => join(cache, name));

test('an unchanged baseline is not run twice, and --no-cache leaves the cache alone', () => {
  const { mkt, cache } = workspace({
    'a.mkt': STUDY,
    'b.mkt': `# Another proposal\n${STUDY.replace('$0.05', '$0.10')}`,
  });
  assert.not.match(mkt('run', 'a.mkt', '--no-cache').stderr, 'from the cache');
  assert.equal(entriesOf(cache), []);
  mkt('run', 'a.mkt');
  assert.match(mkt('run', 'b.mkt').stderr, /6 runs in .*, 3 of them from the cache/);
  assert.not.match(mkt('run', 'a.mkt', '--seed', '2').stderr, 'from the cache');
});

test('damaged cache entries are computed again', () => {
  const { mkt, cache, contents } = workspace({ 'a.mkt': STUDY });
  mkt('run', 'a.mkt', '--out', 'first');
  const entries = entriesOf(cache);
  const texts = entries.map((path) => readFileSync(path, 'utf8'));
  const damage = [() => '', (text) => text.slice(0, -9), (text) => text.replace(/\[0\.0\d/, '[0.99'), () => texts[0]];
  entries.forEach((path, at) => writeFileSync(path, damage[at % 4](texts[at])));
  assert.not.match(mkt('run', 'a.mkt', '--out', 'second').stderr, 'from the cache');
  assert.equal(contents('second'), contents('first'));
});

test('a cache that cannot be written is a warning, not a failure', () => {
  const { mkt, cache } = workspace({ 'a.mkt': STUDY });
  writeFileSync(cache, '');
  const { status, stderr } = mkt('run', 'a.mkt');
  assert.equal([status, /not being cached/.test(stderr)], [0, true]);
});

test('a study that is killed leaves the earlier results whole, and resumes', async () => {
  const { mkt, cache, contents, dir, env } = workspace({ 'a.mkt': STUDY });
  mkt('run', 'a.mkt', '--out', 'o', '--no-cache');
  const before = contents('o');
  const long = ['run', 'a.mkt', '--out', 'o', '--set', 'length=40000', '--replications', '8', '--jobs', '1'];
  const child = spawn(process.execPath, [MKT, ...long], { cwd: dir, env, stdio: 'ignore' });
  while (entriesOf(cache).length < 2 && child.exitCode === null) await setTimeout(5);
  child.kill('SIGKILL');
  await once(child, 'close');
  assert.equal(contents('o'), before);
  assert.match(mkt(...long).stderr, 'of them from the cache');
  assert.is(mkt('verify', 'o').status, 0);
});

test('when the disk takes no more, the earlier results stay whole', () => {
  const { mkt, exec, contents } = workspace({ 'a.mkt': STUDY });
  mkt('run', 'a.mkt', '--out', 'o');
  const before = contents('o');
  const { status, stderr } = exec('sh', [
    '-c',
    'trap "" XFSZ; ulimit -f 100; exec "$@"',
    'sh',
    process.execPath,
    MKT,
    'run',
    'a.mkt',
    '--out',
    'o',
    '--seed',
    '2',
  ]);
  assert.equal([status, /Cannot write results to o: the file would be larger/.test(stderr)], [2, true]);
  assert.equal(contents('o'), before);
});

test('a move that was cut short is finished by the next command', () => {
  const { mkt, path, contents } = workspace({ 'a.mkt': STUDY });
  mkt('run', 'a.mkt', '--out', 'o');
  mkt('run', 'a.mkt', '--out', 'new', '--seed', '2');
  cpSync(path('new'), path('o/.mkt-ready'), { recursive: true });
  renameSync(path('o/.mkt-ready/plan.yaml'), path('o/plan.yaml'));
  assert.is(mkt('verify', 'o').status, 0);
  assert.equal(contents('o'), contents('new'));
});

test("--out keeps other people's files, and will not write over one", () => {
  const { mkt, read, path } = workspace({
    'a.mkt': STUDY,
    'o/notes.txt': 'mine',
    'o/sub/x': 'mine',
    'p/report.md': 'mine',
  });
  mkdirSync(path('o/.mkt-draft-999999999'));
  for (const seed of ['1', '2']) assert.is(mkt('run', 'a.mkt', '--out', 'o', '--seed', seed).status, 0);
  const { status, stderr } = mkt('run', 'a.mkt', '--out', 'p');
  assert.equal([status, /report\.md that mkt did not write/.test(stderr), /Starting/.test(stderr)], [2, true, false]);
  assert.equal(['o/notes.txt', 'o/sub/x', 'p/report.md'].map(read), ['mine', 'mine', 'mine']);
  assert.not.ok(existsSync(path('o/.mkt-draft-999999999')));
});

test('verify needs only the folder, and names what was altered', () => {
  const { mkt, path, read, write } = workspace({
    'a.mkt': `${STUDY} baseline { makers.size = column("t.csv", "size") }`,
    't.csv': 'size\n2',
  });
  mkt('run', 'a.mkt', '--out', 'o');
  for (const name of ['a.mkt', 't.csv']) rmSync(path(name));
  assert.match(mkt('verify', 'o').stdout, /^Verified: 6 runs[^\n]*\n$/);
  const alterations: [string, RegExp, string, number, RegExp][] = [
    [
      'results.json',
      /("main\.trades":.*?"values":\[\d+,)\d+/,
      '$1999',
      1,
      /baseline, main\.trades, replication 2 +999/,
    ],
    [
      'results.json',
      /"difference":0\.\d+/,
      '"difference":9',
      1,
      /nickel against baseline, main\.quoted_spread, difference +9/,
    ],
    ['results.json', /,\n +"main\.kurtosis":.*\}(?=,)/, '', 1, /main\.kurtosis/],
    ['results.json', /\}\n$/, '', 2, /Cannot read/],
    ['plan.yaml', /tick: 50000/, 'tick: 40000', 1, /nickel, main\.quoted_spread/],
    ['plan.yaml', /tick: 50000/, 'tick: -1', 2, /main\.tick must be > 0/],
    ['runs.csv', /\nnickel,1,0/, '\nnickel,1,7', 1, /runs\.csv, line 5/],
    ['report.md', /\$0\.05/, '$0.06', 1, /report\.md, line/],
    ['report.html', /\$0\.05/, '$0.06', 1, /report\.html, line/],
  ];
  for (const [name, from, to, expected, message] of alterations) {
    const original = read(`o/${name}`);
    write(`o/${name}`, original.replace(from, to));
    const { status, stdout, stderr } = mkt('verify', 'o', '--jobs', '1');
    assert.is(status, expected, `${name} ${from}`);
    assert.match(stdout + stderr, message);
    write(`o/${name}`, original);
  }
});

test('a trace is plain CSV that adds up to the results, and does not outlive its plan', () => {
  const { json, read, contents } = workspace({ 'a.mkt': STUDY });
  const { metrics } = json('run', 'a.mkt', '--out', 'o', '--trace-arm', 'nickel', '--trace-replication', '2').cases[1];
  const [orders, trades, quotes]: any[][] = ['orders', 'trades', 'quotes'].map((name) =>
    parse(read(`o/trace-nickel-2-${name}.csv`), { columns: true, cast: true }),
  );
  assert.is(sum(trades.map(({ size }) => size)), metrics['main.volume'].values[1]);
  assert.is(orders.filter(({ action }) => action === 'cancel').length, metrics['main.cancels'].values[1]);
  assert.ok(quotes.length > 10 && quotes.every(({ bid, ask }) => bid < ask));
  json('run', 'a.mkt', '--out', 'o', '--trace');
  assert.is(Object.keys(contents('o')).length, 12);
  json('run', 'a.mkt', '--out', 'o', '--seed', '2');
  assert.is(Object.keys(contents('o')).length, 6);
});

test.run();

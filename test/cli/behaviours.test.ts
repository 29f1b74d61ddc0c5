import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parse, stringify } from 'yaml';
import { COMMANDS, EVENTS } from '../../src/catalogue/behaviours/commands.js';
import { FUNCTIONS, SPECIAL_FORMS, VIEW, type Operation } from '../../src/catalogue/behaviours/words.js';
import { render } from '../../src/report/render.js';
import { allTopics, topicsNamed } from '../../src/report/topics.js';
import { shipped } from '../../src/runner/rulebooks.js';
import { workspace } from '../support/cli.js';
import { compiled, studyOf } from '../support/scenarios.js';
import { EVERYTHING, stringsIn, withTrader } from '../support/traders.js';

const words = (text) => text.replace(/\s+/g, ' ');
const notesOf = async (text) => (await studyOf(text)).results.notes.filter(({ code }) => code.endsWith('-orders'));
const BUYER = withTrader('\non turn { buy(1) }', 'arrive = chance(2%)');
const FAILING = withTrader('\non turn {\nif now > 99 steps { buy(1 / position) } }');

test('diff shows a changed rule of behaviour between files, folders and revisions, and passes a comment', () => {
  const changed = BUYER.replace('buy(1)', 'buy(2)');
  const { mkt, git, write } = workspace({ 'a.mkt': BUYER, 'b.mkt': changed });
  const diff = (...args) => mkt('diff', ...args, '--jobs', '1', '--fail-on-change');
  for (const name of ['a', 'b']) mkt('run', `${name}.mkt`, '--jobs', '1');
  for (const args of [['init'], ['add', 'a.mkt'], ['commit', '-m', 'First']]) git(...args);
  const outputs = [diff('a.mkt', 'b.mkt'), diff('results/a', 'results/b')];
  write('a.mkt', `# A comment.\n\n${BUYER}`);
  const same = diff('--git', 'HEAD', 'a.mkt');
  assert.equal([same.status, same.stdout.includes('No rule or setting differs')], [0, true]);
  write('a.mkt', changed);
  for (const { status, stdout } of [...outputs, diff('--git', 'HEAD', 'a.mkt')]) {
    assert.match(words(stdout), 'Behaviour trader, on turn: - baseline: buy(1) - proposal: buy(2)');
    assert.equal([status, stdout.includes('has no effect')], [1, false]);
  }
});

test('an exact copy of one of our kinds does not fail --fail-on-change', () => {
  const { mkt } = workspace({ 'a.mkt': BUYER, 'b.mkt': `${BUYER}\n${shipped('agents').get('provider')}` });
  const { status, stdout } = mkt('diff', 'a.mkt', 'b.mkt', '--jobs', '1', '--fail-on-change');
  assert.equal([status, stdout.includes('which has the same rules')], [0, true]);
});

test('the line that ended a run is given, also from threads, from the cache after the line has moved, and to verify', () => {
  const { mkt, write, read } = workspace({ 'a.mkt': FAILING });
  for (const line of [3, 4]) {
    const { status, stdout, stderr } = mkt('run', 'a.mkt', '--jobs', '2');
    const place = `(behaviour trader, line ${line} of a.mkt)`;
    assert.is(status, 2);
    assert.match(stderr, /No run could be finished, so there are no numbers\. 3 runs were ended because/);
    for (const text of [stderr, words(stdout.split('Outcomes')[0]), read('results/a/results.json')])
      assert.match(text, place);
    assert.is(mkt('verify', 'results/a', '--jobs', '1').status, 0);
    write('a.mkt', `# A comment.\n${FAILING}`);
  }
});

test('verify runs none of the text of an edited plan, and names what it refuses', () => {
  const { mkt, read, write } = workspace({ 'a.mkt': EVERYTHING });
  mkt('run', 'a.mkt', '--jobs', '1');
  const original = read('results/a/plan.yaml');
  const verify = (isEdited: (key: string) => boolean) => {
    const plan = parse(original);
    for (const { key, replace } of stringsIn(plan.cases[0].market.behaviours))
      if (isEdited(key)) replace('\'"`*/\n${process.exit(7)}\n});process.exit(7);//');
    write('results/a/plan.yaml', stringify(plan));
    return mkt('verify', 'results/a', '--jobs', '1', '--json');
  };
  const prose = ['about', 'absent', 'hint', 'key', 'meaning', 'message', 'text', 'undefinedWhen', 'eager', 'patient'];
  const { differences } = JSON.parse(verify((key) => prose.includes(key)).stdout);
  assert.ok(differences.length > 0 && differences.every(({ where }) => where.startsWith('report.')));
  for (const field of ['name', 'op', 'do', 'sequence', 'word', 'sort', 'unit']) {
    const { status, stderr } = verify((key) => key === field);
    assert.is(status, 2, field);
    assert.match(stderr, /^error: Cannot read .*plan\.yaml: behaviour .*\n$/);
  }
});

test('the report cautions about agents that never sent an order, but not about an empty population', async () => {
  const idle = withTrader('on turn { if bid > $900 { sell(1) } }');
  const [{ code, text }] = await notesOf(idle).then((notes) => notes.filter((note) => note.text.includes('traders')));
  assert.is(code, 'no-orders');
  assert.match(text, /No order was sent by traders, in any run under the baseline.*--follow traders/);
  const codes = async (scenario) =>
    (await notesOf(scenario)).map((note) => note.code).filter((each) => each !== 'dropped-orders');
  assert.equal(await codes(idle.replace('count = 2', 'count = 0')), []);
  assert.equal(await codes(BUYER), []);
  assert.equal(await codes(BUYER.replace('chance(5%)', 'chance(0%)')), ['no-orders']);
});

test('the report cautions about a material share of orders that were not sent', async () => {
  const unsent = async (steps) =>
    (await notesOf(withTrader(`on turn { buy(1, at = if(now <= ${steps} steps, none, $1)) }`))).find(
      ({ code }) => code === 'unsent-orders',
    );
  assert.match((await unsent(100))?.text ?? '', '25% of the orders of traders were not sent');
  assert.is(await unsent(2), undefined);
});

test("a behaviour's descriptions stay text in every report", async () => {
  const about = 'about = "<script>x</script> [a](b) `<img src=x>` | @all"';
  const study = await studyOf(
    withTrader(
      `${about}  setting size = 1 { ${about} }  metric m = trades { ${about} }  on turn { buy(size, at = $1) }`,
    ),
  );
  assert.is(render(study, 'html').match(/&lt;script&gt;x/g)?.length, 3);
  for (const format of ['html', 'markdown', 'terminal'] as const)
    assert.not.match(render(study, format).replace(/<head>[^]*?<\/head>/, ''), /<script|<img/);
});

test('explain knows every word of behaviours', () => {
  const topics = allTopics(new Map());
  const operations = Object.entries<Operation>({ ...VIEW, ...FUNCTIONS }).map(([name, { written }]) => written ?? name);
  const names = [...operations, ...Object.keys({ ...SPECIAL_FORMS, ...COMMANDS, ...EVENTS }), 'and', '!=', 'state'];
  assert.equal(
    names.filter((name) => !topicsNamed(topics, name).some(({ sort }) => sort.endsWith('in a behaviour'))),
    [],
  );
  const { mkt } = workspace();
  assert.match(mkt('explain', 'behavior').stdout, 'A kind of agent of your own');
  assert.match(mkt('explain', 'on', 'fill').stdout, EVENTS.fill);
});

test('the source that explain shows compiles when it is pasted into a scenario', () => {
  const { mkt } = workspace();
  for (const kind of ['provider', 'specialist']) {
    const source = mkt('explain', kind).stdout.replace(/^[^]*?^#/m, '#');
    assert.match(source, `behaviour ${kind}`);
    assert.equal(
      compiled(`${BUYER}\n${source}`).diagnostics.filter(({ severity }) => severity === 'error'),
      [],
    );
  }
});

test.run();

import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { diskWorkspace } from '../../src/lsp/disk-workspace.js';
import { complete, definition, hover } from '../../src/lsp/features.js';
import { Page } from '../../src/lsp/page.js';
import { workspace } from '../support/cli.js';
import { dice, EFFORT, mutate, SHIPPED } from '../support/mutations.js';
import { SMALL } from '../support/scenarios.js';

const { path } = workspace({
  'kinds.mkt': `behaviour waiter {
  about = "Waits, and then buys."
  setting wait = 2 steps { about = "How long it waits." }
  setting style: one_of(join = "At the best price.", cross = "At any price.") = join
  state paid: money
  total bought
  history bids: money
  metric share = bought / volume { about = "The part that it bought."  unit = fraction }
  define gap = ask - bid
  action leave { cancel_all() }
  on turn { if now > wait and style = join and gap > $0 { leave() } }
}
`,
});

function ask(feature, marked, start = `import "kinds.mkt"${SMALL}let margin = $0.01\n`) {
  const text = start + marked;
  const document = TextDocument.create(pathToFileURL(path('my.mkt')).href, 'mkt', 1, text.replace('|', ''));
  return feature(new Page(document, diskWorkspace(document, [])), document.positionAt(text.indexOf('|')));
}

const member = (text) => `behaviour mine extends waiter {\n  ${text}\n}`;
const turn = (text) => member(`on turn {\n    ${text}\n  }`);

const COMPLETIONS = [
  ['behav|', 'behaviour', 'state'],
  ['behaviour b |', 'extends', 'state'],
  ['behaviour b extends |', 'waiter provider', 'b main'],
  ['behaviour b {\n  |', 'setting on require about turns', 'venue buy'],
  [member('state x = 1\n  se|'), 'setting', 'set'],
  [member('setting x: |'), 'money one_of fair_value', 'side taker'],
  [member('state x: |'), 'side', 'fair_value'],
  [member('total x: |'), 'money', 'side'],
  [member('setting x = 1 { | }'), 'about min drawn', 'unit state'],
  [member('setting x = 1 { max = 2  drawn = | }'), 'each_use', 'shares'],
  [member('metric x = bought { unit = | }'), 'shares', 'each_use'],
  [member('metric x = |'), 'bought volume margin', 'bid wait paid'],
  [member('state x = |'), 'wait start_price draw', 'bid paid'],
  [member('require wait > 0 steps |'), 'else', 'bid'],
  [member('turns = |'), 'every_step', 'bid'],
  [member('paced_by = |'), 'wait', 'paid'],
  [member('action |'), 'leave', 'gap'],
  [member('on |'), 'turn fill', 'state'],
  [member('on start, |'), 'news', 'bid'],
  [member('on start, fill { set paid = fill.| }'), 'price size side', 'bid'],
  [member('on fill { }\n  on turn { let x = | }'), 'bid', 'fill.price'],
  [turn('|'), 'let if buy cancel_all leave', 'bid setting'],
  [turn('if yes { buy(1) } |'), 'else', 'bid'],
  [
    turn('let x = 1\n if x > 0 { let y = 2 }\n let z = |'),
    'x wait paid gap margin bid price_ago min none',
    'y z bought volume leave',
  ],
  [turn('let x = 1\n if x > 0 and |'), 'x not', 'let'],
  [turn('let x = 1\n if x > 0 { set | }'), 'x paid', 'wait bid'],
  [turn('add 1 to |'), 'bought', 'paid'],
  [turn('record bid |'), 'in', 'to'],
  [turn('record bid in |'), 'bids', 'bought'],
  [turn('let x = latest(|)'), 'bids', 'bid'],
  [turn('let x = draw(|)'), 'normal', 'bid'],
  [turn('let x = draw(normal(0, |))'), 'sd wait', 'at'],
  [turn('buy(1,\n |)'), 'at expires_in post_only bid', 'let'],
  [turn('buy(1, time_in_force = |)'), 'ioc fok', 'let'],
  [turn('if style != |'), 'join cross', 'let'],
  [turn('if now > 5 st|'), 'steps', 'bid'],
  [`${turn('buy(1)')}\n|`, 'venue', 'setting'],
  ['agents x: |', 'waiter provider', 'fair_value'],
  ['agents x: waiter { | }', 'wait style count arrive', 'paid distance'],
  ['agents x: waiter { style = | }', 'cross', 'uniform'],
  [`${member('setting size = 1\n state x = ')}\nagents x: mine { | }`, 'wait size', 'paid'],
  ['agents x: waiter { }\nproposal p { x.| }', 'wait', 'share'],
  ['agents x: waiter { }\nexpect x.|', 'share unsent_orders profit', 'wait'],
];

for (const [text, offered, withheld] of COMPLETIONS) {
  test(`completion at ${JSON.stringify(text)}`, () => {
    const items = ask(complete, text);
    const labels = items.map(({ label }) => label);
    assert.equal(
      `${offered} ${withheld}`.split(' ').filter((name) => labels.includes(name)),
      offered.split(' '),
    );
    for (const { label, documentation } of items) assert.match(documentation.value, /\w/, label);
  });
}

test('hover gives the unit and meaning of the name in that very place', () => {
  const hoverAt = (text) => ask(hover, text)?.contents.value;
  assert.match(hoverAt(turn('let x = gap / 2\n buy(1, at = |x)')), /let x[^]*money/);
  assert.match(hoverAt(turn('let bi|d = now > wait')), /let bid[^]*condition/);
  assert.match(hoverAt(turn('buy(1, at = bi|d)')), /best bid[^]*money/);
  assert.match(hoverAt(turn('buy(1, at = GA|P)')), /define gap = ask - bid[^]*money/);
  assert.match(hoverAt(turn('remind_in(wa|it)')), /setting wait = 2 steps[^]*How long it waits[^]*number of steps/);
  assert.match(hoverAt(turn('bu|y(1)')), /buy\(size, \[at\][^]*Sends an order/);
  assert.match(hoverAt(turn('order(bu|y, 1)')), /buying side/);
  assert.match(hoverAt(turn('rep|eat 2 { buy(1) }')), /several times/);
  assert.match(hoverAt(member('on fill { set paid = fill.pr|ice }')), /price of the fill[^]*money/);
  assert.match(hoverAt(member('on fi|ll { }')), /have traded/);
  assert.match(hoverAt('agents x: wai|ter { }'), /Waits, and then buys/);
  assert.match(hoverAt('agents x: waiter { wa|it = 3 steps }'), /How long it waits[^]*number of steps/);
  assert.match(hoverAt('agents x: waiter { }\nexpect x.sha|re is higher'), /The part that it bought[^]*fraction/);
});

test('definitions are found in this file, in imports and in the kinds that come with mkt', () => {
  const goTo = (text) => {
    const { uri, range } = ask(definition, text);
    const source = uri.endsWith('my.mkt') ? undefined : readFileSync(new URL(uri), 'utf8');
    return `${basename(uri)} ${source?.split('\n')[range.start.line].trim().split(/[\s:]/, 2).join(' ') ?? range.start.character}`;
  };
  const expected = [
    [turn('let x = 1\n buy(|x)'), 'my.mkt 8'],
    [turn('buy(1, at = mar|gin)'), 'my.mkt 4'],
    [member('define gap = $1\n on turn { buy(1, at = g|ap) }'), 'my.mkt 9'],
    [turn('lea|ve()'), 'kinds.mkt action leave'],
    [turn('set pa|id = g ap +'), 'kinds.mkt state paid'],
    [turn('add 1 to bou|ght'), 'kinds.mkt total bought'],
    ['behaviour b extends wai|ter {}', 'kinds.mkt behaviour waiter'],
    ['behaviour dealer extends dea|ler {}', 'dealer.mkt behaviour dealer'],
    ['behaviour b extends specialist { on turn { buy(1, at = own_sp|read) } }', 'dealer.mkt state own_spread'],
    ['agents x: wai|ter {}', 'kinds.mkt behaviour waiter'],
    ['agents x: waiter { wa|it = 1 step }', 'kinds.mkt setting wait'],
    ['agents x: waiter {}\nsweep { x.st|yle = [join, cross] }', 'kinds.mkt setting style'],
    ['agents x: waiter {}\nexpect x.sh|are is higher', 'kinds.mkt metric share'],
    ['agents x: prov|ider {}', 'provider.mkt behaviour provider'],
    ['proposal p { providers.dist|ance = $1 }', 'provider.mkt setting distance'],
  ];
  assert.equal(
    expected.map(([text]) => [text, goTo(text)]),
    expected,
  );
  assert.is(ask(definition, turn('buy(1, at = b|id)')), null);
});

test('every request is answered anywhere in a broken behaviour', () => {
  const kinds = SHIPPED.filter(({ file }) => file.includes('agents'));
  for (let seed = 0; seed < 150 * EFFORT; seed++) {
    const roll = dice(seed);
    const whole = mutate(
      roll.pick(kinds).text.replace(/^import.*|".*"/gm, (part) => (part[0] === '"' ? '"x"' : '')),
      roll,
    );
    const at = roll.below(whole.length);
    const text = `${whole.slice(0, at)}|${roll.pick(['', whole.slice(at)])}`;
    const all = (page, position) => [complete, hover, definition].map((feature) => feature(page, position));
    const answers = JSON.stringify(ask(all, text, ''));
    assert.not.match(answers, /\bundefined\b(?! when)|\[object/, `seed ${seed}`);
  }
});

test.run();

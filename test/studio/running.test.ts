/** Studies in the studio, held to those of the command line. */
import { strFromU8, unzipSync } from 'fflate';
import { test as anyTest } from 'uvu';
import * as assert from 'uvu/assert';
import { SMALL } from '../support/scenarios.js';
import { studioTests } from '../support/studio.js';

const TITLE = '<script>alert(1)</script><img src=//example.invalid/x.png onerror=alert(2)>';
/** It has a fit, an import, a table, a behaviour and a sensitivity analysis. */
const MARKET = `import "parts/traders.mkt"
scenario "${TITLE}" {
  length = 1_500 steps  warmup = 100 steps  day = 500 steps  replications = 3  samples = 2  sample_replications = 2
  realism = yes  fit { spread = "reach" }
}
stock mine { price = $50  spread = $0.06  daily_volume = 100  daily_volatility = 1% }
venue main { tick = $0.01 }
proposal nickel "${TITLE}" { main.tick = $0.05 }
uncertain { takers.count = 2 to 4 }`;
const TRADERS = `let reach = $0.20
behaviour idler { setting size: whole  on turn { if flip(1%) { order(flip(50%), size) } } }
agents providers: provider { count = 5  arrive = chance(30%)  distance = reach }
agents takers: taker { count = 2  start = 100 steps  arrive = chance(5%) }
agents idlers: idler { count = 2  size = column("sizes.csv", "size") }`;

const { test, open, mkt, write, read, contents } = studioTests(anyTest, {
  'project/market.mkt': MARKET,
  'project/parts/traders.mkt': TRADERS,
  'project/parts/sizes.csv': 'size\n1\n2\n',
  'penny.mkt': SMALL,
  'nickel.mkt': `${SMALL.replace('tick = $0.01', 'tick = $0.05')} let spare = 1`,
  'long.mkt': `${SMALL.replace('replications = 3', 'replications = 100_000')} proposal nickel { main.tick = $0.05 }`,
});
const textsIn = ({ bytes }) =>
  Object.fromEntries(
    Object.entries(unzipSync(bytes)).map(([path, content]) => [path.split('/')[1], strFromU8(content)]),
  );

test("a stranger's folder gives the command line's bytes, runs no script and makes no request", async () => {
  const { page, events, pick, press, report, download, passesAxe } = await open();
  await pick('#open-folder', 'project');
  await press('Run');
  assert.is(await report.locator('h1').textContent(), TITLE);
  await passesAxe();

  const folder = textsIn(await download('Results folder'));
  assert.is(mkt('run', 'project/market.mkt', '--out', 'theirs').status, 0);
  assert.equal(folder, contents('theirs'));
  for (const [name, text] of Object.entries(folder)) write(`mine/${name}`, text);
  assert.is(mkt('verify', 'mine').status, 0);

  const [word, excel] = [await download('Word'), await download('Excel')];
  assert.equal([word.name, excel.name], ['market.docx', 'market.xlsx']);
  assert.match(strFromU8(unzipSync(word.bytes)['word/document.xml']), 'The quoted spread');
  assert.ok(Object.keys(unzipSync(word.bytes)).some((path) => path.endsWith('.png')));
  assert.match(strFromU8(unzipSync(excel.bytes)['xl/workbook.xml']), 'Summary');

  // The report's own links and buttons work inside its frame.
  await report.locator('nav a').last().click();
  assert.is(await report.locator(':target').getAttribute('id'), 'source');
  const [chart] = await Promise.all([page.waitForEvent('download'), report.getByText('Save as SVG').first().click()]);
  assert.match(chart.suggestedFilename(), /^figure-1.*svg$/);

  await press('Replay');
  await page.waitForSelector('#stage');
  await page.locator('#time').press('End');
  assert.is(await page.textContent('#now'), 'step 1,500');
  const prices = async (arm) =>
    (await page.locator(`#book-${arm} .price`).allTextContents()).filter((each) => each.trim());
  assert.equal(
    [(await prices(0)).every((each) => /[05]$/.test(each)), (await prices(1)).every((each) => /[05]$/.test(each))],
    [false, true],
  );
  await passesAxe();

  assert.not.ok(await page.isVisible('#stale'));
  await page.locator('.cm-content').press('Enter');
  assert.ok(await page.isVisible('#stale'));
  assert.equal(events, []);
  // Nor could a script reach the network, if one did run.
  assert.is(await page.evaluate(`fetch('data:,').then(() => 'allowed', () => 'refused')`), 'refused');
});

test('a long study shows its estimates, leaves the editor free, and can be stopped', async () => {
  const { page, pick, press, checked, finished, passesAxe } = await open();
  await pick('#open-files', 'long.mkt');
  await press('Run');
  assert.match(await page.textContent('#estimates .written'), /^Provisional, after \d+ replications[^]*Quoted spread/);
  assert.match(await page.textContent('#count'), /of 200,000 runs done/);
  await passesAxe();
  await page.locator('.cm-content').pressSequentially('oops ');
  await checked();
  assert.match(await page.textContent('#verdict'), 'error');
  await press('Stop');
  await finished();
  assert.match(await page.textContent('#alert'), 'Stopped');
  await press('Run');
  await page.getByText(/Nothing was run[^]*long\.mkt:1:1/).waitFor();
});

test('it compares a file with stored results as mkt diff does, and opens results without showing their HTML', async () => {
  mkt('run', 'penny.mkt', '--out', 'stored');
  mkt('diff', 'stored', 'nickel.mkt', '--out', 'diff');
  write('stored/report.html', '<h1>Forged</h1>');
  const { page, events, pick, press, report, download, passesAxe } = await open();
  await press('Compare');
  await pick('#before-folder', 'stored');
  await pick('#after-files', 'nickel.mkt');
  await page.waitForFunction(`document.getElementById('after').length === 2`);
  await passesAxe();
  await press('Compare them');
  await page.getByText(/warning[^]*spare/).waitFor();
  assert.is(textsIn(await download('Results folder'))['results.json'], read('diff/results.json'));

  await pick('#open-folder', 'stored');
  await page.getByText('Stored results from stored/').waitFor();
  assert.is(await report.locator('h1').textContent(), 'Small');
  write('stored/results.json', '{');
  await pick('#open-folder', 'stored');
  await page.getByText('Cannot read stored/results.json').waitFor();
  assert.equal(events, []);
});

anyTest.run();

import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { test as anyTest } from 'uvu';
import * as assert from 'uvu/assert';
import { workspace } from '../support/cli.js';
import { needs } from '../support/needs.js';
import { SMALL } from '../support/scenarios.js';

const { test, path: executablePath } = needs(anyTest, 'chromium', 'chromium-browser', 'google-chrome');
const TITLE = '<script>document.title = 1</script><img src=x.png> & co';
const SCENARIO = `${SMALL.replace('Small', TITLE)}
  baseline { about = "What would a nickel do?" }
  proposal nickel { main.tick = $0.05 }
  sweep { providers.sensitivity = [1, 5, 10]  takers.arrive = [chance(5%), chance(10%)] }
  expect main.quoted_spread is above $0`;

let browser;
let url;

anyTest.before(async () => {
  if (!executablePath) return;
  const { mkt, path } = workspace({ 'a.mkt': SCENARIO });
  mkt('run', 'a.mkt', '--out', 'o');
  url = pathToFileURL(path('o/report.html')).href;
  browser = await chromium.launch({
    executablePath,
    args: ['--disable-background-networking', '--disable-component-update'],
  });
});
anyTest.after(() => browser?.close());

async function open(width) {
  const page = await browser.newPage({ viewport: { width, height: 800 } });
  const events = [];
  page.on('request', (request) => events.push(request.url()));
  page.on('console', (message) => events.push(message.text()));
  await page.goto(url);
  return { page, events };
}

test('the report asks for nothing, runs nothing, and shows its title as text', async () => {
  const { page, events } = await open(1280);
  assert.equal(
    [events, await page.title(), await page.textContent('h1'), await page.locator('script, img').count()],
    [[url], TITLE, TITLE, 0],
  );
});

test('it opens with the question, and has its sections in order', async () => {
  const { page } = await open(1280);
  assert.is(await page.textContent('h1 + p'), 'What would a nickel do?');
  assert.equal(
    (await page.locator('h2').allTextContents()).filter((title) => title !== 'Read with care'),
    [
      'What changes in the rules',
      'Effects',
      'Who gains and who pays',
      'From run to run',
      'Along the sweep',
      'A typical run',
      'Expectations',
      'What the metrics mean',
      'Assumptions and limits',
      'The scenario',
    ],
  );
  assert.is(await page.textContent('pre'), SCENARIO.slice(1));
});

for (const [device, width] of [
  ['a laptop', 1280],
  ['a phone', 375],
  ['paper', 700],
] as const) {
  test(`on ${device} nothing spills off the page, and every chart is drawn and legible`, async () => {
    const { page } = await open(width);
    if (device === 'paper') await page.emulateMedia({ media: 'print' });
    assert.is(await page.evaluate('document.documentElement.scrollWidth'), width);
    const charts = await page.evaluate(`[...document.querySelectorAll('svg')].map((svg) => ({
      marks: svg.querySelectorAll('circle, rect, path').length,
      isBroken: svg.outerHTML.includes('NaN'),
      font: 11 * svg.getBoundingClientRect().width / svg.viewBox.baseVal.width,
      isInside: [...svg.querySelectorAll('text')].map((text) => text.getBoundingClientRect()).every((box) => box.left >= -8 && box.right <= innerWidth + 8),
    }))`);
    assert.ok(charts.length > 20);
    for (const { marks, isBroken, font, isInside } of charts)
      assert.ok(
        marks > 0 && !isBroken && isInside && font >= (device === 'paper' ? 6.5 : 10),
        JSON.stringify({ marks, isBroken, font, isInside }),
      );
  });
}

anyTest.run();

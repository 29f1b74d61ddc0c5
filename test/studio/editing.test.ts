/** The gallery, the form, the editor and the files of the studio. */
import { strFromU8, unzipSync } from 'fflate';
import { test as anyTest } from 'uvu';
import * as assert from 'uvu/assert';
import { SMALL } from '../support/scenarios.js';
import { studioTests } from '../support/studio.js';

const { test, open, mkt, write } = studioTests(anyTest, {
  'main.mkt': `import "../common/small.mkt"\nproposal nickel { main.tick = $0.05 }\n`,
  // As Notepad saves "Unicode".
  'other-name.mkt': Buffer.from(`\ufeff${SMALL.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'letter.csv': 'a\n1\n',
});

test('by keyboard alone, the form writes a scenario, which survives a reload and is not replaced unasked', async () => {
  const { page, events, press, text, checked, passesAxe } = await open();
  const tabTo = async (selector) => {
    for (let left = 30; !(await page.locator(selector).evaluate((each) => each === document.activeElement)); left--) {
      assert.ok(left > 0, selector);
      await page.keyboard.press('Tab');
    }
  };
  await passesAxe();
  await tabTo('#start');
  await page.keyboard.press('Enter');
  await page.waitForSelector('#form');
  await tabTo('[name=price]');
  await page.keyboard.type('12.50');
  // The examples follow the rulebook's currency, and what was typed stays.
  await tabTo('#rulebook');
  await page.keyboard.press('T');
  await page.getByText('spread = ¥9').waitFor();
  await page.keyboard.press('Home');
  await tabTo('#change');
  await page.keyboard.type('A tr');
  await page.getByText('transaction_tax').waitFor();
  await checked();
  assert.match(await text(), /price = \$12\.50\n[^]*rules\.transaction_tax = 0\.01%/);
  assert.match(await page.textContent('#verdict'), /^No problems\. The study has \d+ runs/);
  await passesAxe();

  // Tab leads into the editor and out again. An edit there closes the form.
  await tabTo('.cm-content');
  await page.keyboard.type('# Mine\n');
  await tabTo('#findings');
  assert.not.ok(await page.isVisible('#form'));
  const before = await text();
  await page.reload();
  assert.is(await text(), before);
  await press('New question');
  assert.equal([events, await text()], [['Your changes to question.mkt have not been saved. Discard them?'], before]);
  await press('About');
  await passesAxe();
});

test('the editor marks a mistake and mends it, completes, explains and tidies', async () => {
  const { page, events, pick, press, text, checked, passesAxe } = await open();
  await pick('#open-files', 'other-name.mkt');
  await page.waitForSelector('#work');
  await page.locator('.cm-content').press('Control+End');
  await page.keyboard.insertText('proposal   p { main.tikc = $0.05 }\n');
  await checked();
  assert.is(await page.textContent('.cm-lintRange-error'), 'tikc');
  await passesAxe();
  await press('Write tick');
  await page.keyboard.press('Control+End');
  await page.keyboard.type('proposal q { main.alloc');
  assert.match(await page.textContent('.cm-completionInfo'), /which of the resting orders/);
  await page.getByRole('option', { name: 'allocation', exact: true }).click();
  await page.keyboard.press('Control+e');
  assert.match(await page.textContent('#help .written'), /allocation/);
  await page.keyboard.type(' = pro_rata ');
  await press('Tidy');
  await page.waitForFunction(`!document.querySelector('.cm-content').textContent.includes('proposal   p')`);
  assert.match(await text(), 'proposal p { main.tick = $0.05 }\nproposal q { main.allocation = pro_rata }');
  await page.locator('.cm-line', { hasText: 'asset {' }).hover({ position: { x: 85, y: 8 } });
  assert.match(await page.textContent('.cm-tooltip-hover'), /price/);
  assert.equal(events, []);
});

test('a missing import is asked for by its path, and what is saved runs on the command line', async () => {
  const { page, pick, download } = await open();
  await pick('#open-files', 'letter.csv');
  await page.getByText('There is no scenario among these files').waitFor();
  await pick('#open-files', 'main.mkt');
  await pick('text=Find ../common/small.mkt', 'other-name.mkt');
  await page.getByText('No problems. The study has 6 runs.').waitFor();
  const { name, bytes } = await download('Save');
  for (const [path, content] of Object.entries(unzipSync(bytes))) write(`saved/${path}`, strFromU8(content));
  assert.equal([name, mkt('check', 'saved/scenario/main.mkt').status], ['main.zip', 0]);

  write('main.zip', bytes);
  await pick('#open-files', 'main.zip');
  await page.waitForFunction(`document.getElementById('file').textContent === 'scenario/main.mktcommon/small.mkt'`);
});

test('among several scenarios it asks which one to open', async () => {
  const { page, pick, press, text, passesAxe } = await open();
  write('second.mkt', SMALL.replace('Small', 'Second'));
  await pick('#open-files', 'other-name.mkt', 'second.mkt');
  await page.waitForSelector('#choices');
  await passesAxe();
  await press('second.mkt');
  await page.getByText('No problems. The study has 3 runs.').waitFor();
  assert.match(await text(), 'scenario "Second"');
});

test('a study of the gallery opens with its imports and tables', async () => {
  const { page, press } = await open();
  await press('Tick Size Pilot: Collver (2017)');
  await page.getByText(/^No problems\. The study has [\d,]+ runs/).waitFor();
  assert.match(await page.textContent('#tables'), /papers\/data\/.*\.csv/);
});

anyTest.run();

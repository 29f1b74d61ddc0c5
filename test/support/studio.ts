/** The studio as `mkt studio --out` writes it, in Chromium, from a `file:` address. */
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import * as assert from 'uvu/assert';
import { workspace } from './cli.js';
import { needs } from './needs.js';

export function studioTests(anyTest, files) {
  const { test, path: executablePath } = needs(anyTest, 'chromium', 'chromium-browser', 'google-chrome');
  const space = workspace(files);
  let browser;
  anyTest.before(async () => {
    if (!executablePath) return;
    space.mkt('studio', '--out', 'studio.html');
    browser = await chromium.launch({
      executablePath,
      args: ['--disable-background-networking', '--disable-component-update'],
    });
  });
  anyTest.after.each(() => Promise.all(browser?.contexts().map((context) => context.close()) ?? []));
  anyTest.after(() => browser?.close());

  async function open() {
    const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, offline: true });
    const page = await context.newPage();
    const url = pathToFileURL(space.path('studio.html')).href;
    /** Requests, errors and questions. A breach of the page's policy is an error too. */
    const events = [];
    context.on(
      'request',
      (request) => request.url() === url || request.url().startsWith('blob:') || events.push(request.url()),
    );
    page.on('console', (message) => events.push(message.text()));
    page.on('pageerror', (error) => events.push(error.message));
    page.on('dialog', (dialog) => (events.push(dialog.message()), dialog.dismiss()));
    await page.goto(url);
    const press = (name) => page.getByRole('button', { name, exact: true }).click();
    return {
      page,
      events,
      press,
      report: page.frameLocator('iframe'),
      text: async () => (await page.locator('.cm-line').allTextContents()).join('\n'),
      checked: () => page.waitForSelector('#problems[aria-busy=false]', { state: 'attached' }),
      finished: () => page.waitForSelector('#progress', { state: 'hidden' }),
      async pick(selector, ...names) {
        const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click(selector)]);
        await chooser.setFiles(names.map((name) => space.path(name)));
      },
      async download(name) {
        const [file] = await Promise.all([page.waitForEvent('download'), press(name)]);
        return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
      },
      /** The report in its frame has tests of its own. */
      async passesAxe() {
        await page.evaluate(axe.source);
        const { violations } = await page.evaluate('axe.run({ iframes: false })');
        assert.equal(
          violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`)),
          [],
        );
      },
    };
  }

  return { test, open, ...space };
}

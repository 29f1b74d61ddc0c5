/** The studio against the command line, on the same study with empty caches. It needs Chromium. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strFromU8, unzipSync } from 'fflate';
import { chromium } from 'playwright-core';
import type { Result } from './measure.js';

/** A fitted stock on three exchanges, and 8,000 very short runs. By file, with the title in the gallery. */
const STUDIES = {
  'proposals/order-protection': 'Ending order protection',
  'examples/glosten-milgrom': 'Glosten and Milgrom (1985)',
};

type Timed = { seconds: number; results: string };

function onCommandLine(file: string): Timed {
  const folder = mkdtempSync(join(tmpdir(), 'mkt-bench-'));
  try {
    const started = performance.now();
    execFileSync(process.execPath, ['dist/mkt.js', 'run', `scenarios/${file}.mkt`, '--no-cache', '--out', folder], {
      stdio: 'ignore',
    });
    return {
      seconds: (performance.now() - started) / 1000,
      results: readFileSync(join(folder, 'results.json'), 'utf8'),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** From pressing Run until the report is there. */
async function inStudio(title: string): Promise<Timed> {
  const executablePath = execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-background-networking', '--disable-component-update'],
  });
  try {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(resolve('dist/studio.html')).href);
    await page.getByRole('button', { name: title, exact: true }).click();
    await page.getByText('No problems').waitFor();
    const started = performance.now();
    await page.click('#run');
    await page.waitForSelector('iframe', { timeout: 0 });
    const seconds = (performance.now() - started) / 1000;
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#get-folder')]);
    const files = unzipSync(readFileSync(await download.path()), {
      filter: ({ name }) => name.endsWith('results.json'),
    });
    return { seconds, results: strFromU8(Object.values(files)[0]) };
  } finally {
    await browser.close();
  }
}

export async function studio(): Promise<Result[]> {
  const results: Result[] = [];
  for (const [file, title] of Object.entries(STUDIES)) {
    const [theirs, ours] = [onCommandLine(file), await inStudio(title)];
    if (ours.results !== theirs.results) throw new Error(`The studio gives other results for ${file}.`);
    const figures = `${ours.seconds.toFixed(1)} s and ${theirs.seconds.toFixed(1)} s`;
    results.push({
      what: `The studio over the command line, ${file}`,
      figures,
      value: ours.seconds / theirs.seconds,
      atMost: 1.5,
    });
  }
  return results;
}

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compileNamed } from '../src/cli/load.js';
import { diagnosticsText } from '../src/report/diagnostics.js';
import { anchorOf } from '../tools/anchor.js';
import { referencePages, TABLE_NAMES, withTables } from '../tools/spec-tables.js';
import { compiled, studyOf } from './support/scenarios.js';

const read = (path) => readFileSync(path, 'utf8');
const PAGES = [
  'README.md',
  'SPEC.md',
  ...readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];
const examplesIn = (page) => [...read(page).matchAll(/^```mkt\n([^]*?)^```/gm)].map(([, text]) => text);
const [BASE] = examplesIn('SPEC.md');
const files = { 'takers.csv': 'every\n10\n20\n30' };

for (const page of referencePages()) {
  test(`the tables of ${page} are current (npm run spec rewrites them)`, () => {
    assert.fixture(read(page), withTables(read(page)));
  });
}

test('each table of the catalogue stands on exactly one reference page', () => {
  const marks = referencePages().flatMap((page) => [...read(page).matchAll(/<!-- table: ([\w-]+) -->/g)]);
  assert.equal(marks.map(([, name]) => name).sort(), TABLE_NAMES.toSorted());
});

test('the table of contents lists every page of the manual', () => {
  const listed = [...read('docs/README.md').matchAll(/\]\(([^)#]+)/g)].map(([, path]) => join('docs', path));
  const unlisted = PAGES.filter((page) => !listed.includes(page) && !/README|replications/.test(page));
  assert.equal(unlisted, []);
});

for (const page of PAGES) {
  for (const [index, example] of examplesIn(page).entries()) {
    test(`example ${index + 1} of ${page} has no mistake, runs, and meets its expectations`, async () => {
      const text = /^scenario/m.test(example) ? example : BASE + example;
      assert.is(diagnosticsText(compiled(text, { files }).diagnostics), '');
      // The tutorial's test waits for a fit of the reference market, so this one need not.
      const set = text.includes('reference-market') ? ['trade_impact=$0.035', 'order_gap=60 s', 'lot=740'] : [];
      const { results } = await studyOf(text, { files, set, replications: /^expect/m.test(text) ? undefined : 1 });
      assert.equal(
        results.expectations.filter(({ passed }) => !passed),
        [],
      );
      assert.equal(
        results.cases.flatMap(({ ended }) => ended),
        [],
      );
    });
  }

  test(`the links of ${page} lead somewhere`, () => {
    for (const [, path, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = path === '' ? page : join(dirname(page), path);
      assert.ok(existsSync(target), target);
      const anchors = anchor && [...read(target).matchAll(/^#+ (.*)/gm)].map(([, title]) => anchorOf(title));
      assert.ok(!anchor || anchors.includes(anchor), `${target}#${anchor}`);
    }
  });
}

test('every scenario that we ship is free of errors', () => {
  const names = readdirSync('scenarios', { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.mkt'));
  assert.ok(names.length > 0);
  for (const name of names) {
    // The dealers draw in sequence after trades, as their paper's program does. A copy of them is told so.
    const allowed = name.startsWith('agents') ? 'unpaired-draw' : 'no-reaction';
    const { diagnostics } = compileNamed(join('scenarios', name), {}, true);
    assert.is(diagnosticsText(diagnostics.filter(({ code }) => code !== allowed)), '');
  }
});

test.run();

/** Results that users have stored must open in every later release. Each format has a folder in test/stored. */
import { resolve } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { workspace } from '../support/cli.js';

const FOLDER = resolve('test/stored/format-1');

test('a folder of format 1 opens, and its numbers still follow from its plan', () => {
  const { verified, differences } = workspace().json('verify', FOLDER);
  assert.equal([verified, differences], [true, []]);
});

test('it can be compared with the scenario that made it, which still gives the same numbers', () => {
  const { comparisons, changes } = workspace().json('diff', FOLDER, `${FOLDER}.mkt`);
  assert.equal(changes, []);
  assert.is(comparisons.find(({ metric }) => metric === 'spread_in_cents').verdict, 'identical');
});

test.run();

import { readFileSync, writeFileSync } from 'node:fs';
import * as assert from 'uvu/assert';

/** Compares text with a file. With UPDATE_SNAPSHOTS=1 the file is written instead, for a person to read in the diff. */
export function matchesFile(text, path) {
  if (process.env.UPDATE_SNAPSHOTS && !process.env.CI) writeFileSync(path, text);
  assert.fixture(text, readFileSync(path, 'utf8'));
}

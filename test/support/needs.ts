import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The path of the first of these programs on the PATH. Without one the tests are skipped loudly, or fail in CI. */
export function needs(test, ...names) {
  const path = names
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);
  if (!path && process.env.CI) throw new Error(`${names[0]} is needed in CI`);
  if (!path) console.log(`SKIPPED: these tests need ${names[0]}, which is not on the PATH.`);
  return { path, test: path ? test : test.skip };
}

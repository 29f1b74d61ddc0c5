import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundleForSpeed } from '../tools/bundle.js';
import { scratch, type Result } from './measure.js';

export async function book(): Promise<Result[]> {
  const program = join(scratch, 'book-race.mjs');
  writeFileSync(program, await bundleForSpeed('bench/book-race.ts'));
  const rates = JSON.parse(execFileSync(process.execPath, [program], { encoding: 'utf8' })) as Record<
    string,
    [number, number]
  >;
  return Object.entries(rates).map(([shape, [ours, theirs]]) => ({
    what: `our book's rate over nodejs-order-book's, ${shape}`,
    figures: `${(ours / 1e6).toFixed(1)} against ${(theirs / 1e6).toFixed(2)} million orders a second`,
    value: ours / theirs,
    atLeast: 10,
  }));
}

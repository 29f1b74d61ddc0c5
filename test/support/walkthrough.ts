import { readFileSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { workspace } from './cli.js';

const squeezed = (text) => text.replace(/\s+/g, ' ').trim();

/**
 * Follows a tutorial in an empty folder, and returns that and what each command printed. A `mkt` block is saved under the
 * name in its first line, a `diff` edits market.mkt, `sh` is run, and `text` must be in what the last command printed.
 */
export function walkThrough(page) {
  const space = workspace({}, { isReal: true });
  const { mkt, git, read, write } = space;
  const outputs = [];
  for (const [, kind, body] of readFileSync(page, 'utf8').matchAll(/^```(\w+)\n([^]*?)\n```/gm)) {
    const lines = body.split('\n');
    const marked = (sign) =>
      lines
        .filter((line) => line.startsWith(sign))
        .map((line) => line.slice(1))
        .join('\n');
    if (kind === 'mkt') write(lines[0].replace('# ', ''), `${body}\n`);
    const printed = outputs.at(-1)?.stdout ?? '';
    if (kind === 'text')
      for (const line of lines) assert.match(squeezed(printed), squeezed(line), `${line}\n${printed}`);
    if (kind === 'diff') {
      assert.match(read('market.mkt'), marked('-'));
      write(
        'market.mkt',
        read('market.mkt').replace(marked('-'), () => marked('+')),
      );
    }
    for (const line of kind === 'sh' ? lines : []) {
      const [command, ...args] = line
        .replace(/#.*/, '')
        .match(/"[^"]*"|\S+/g)
        .map((word) => word.replaceAll('"', ''));
      const result = command === 'git' ? { status: 0, stdout: git(...args), stderr: '' } : mkt(...args);
      assert.is(result.status, line.includes('# fails') ? 2 : 0, line + result.stderr);
      outputs.push(result);
    }
  }
  return { ...space, outputs };
}

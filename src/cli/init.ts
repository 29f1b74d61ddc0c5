import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError, reasonFor } from '../runner/input-error.js';
import { shipped } from '../runner/rulebooks.js';
import { EXIT, print, safe, type Exit } from './output.js';

export function init(name: string | undefined, { template }: { template: string }): Exit {
  const templates = shipped('templates');
  const text = templates.get(template.toLowerCase());
  if (text === undefined)
    throw new InputError(`There is no template "${template}". Use one of: ${[...templates.keys()].join(', ')}.`);
  const file = `${(name ?? 'market').replace(/\.mkt$/i, '')}.mkt`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: 'wx' });
  } catch (error) {
    throw new InputError(`Cannot write ${file}: ${reasonFor(error)}. Give another name, as in: mkt init other.mkt`);
  }
  print(`${safe(`Wrote ${file}. Read its comments, then: mkt run ${/\s/.test(file) ? `"${file}"` : file}`)}\n`);
  return EXIT.fine;
}

/** The files that come with mkt, read from where it is installed. */
import { readdirSync, readFileSync } from 'node:fs';
import { IS_BUILT } from '../catalogue/version.js';
import type { Compilation, CompileOptions } from '../plan/compile.js';
import { compileWithRulebooks, provideShipped, shipped } from '../study/shipped.js';

export function shippedUrl(folder: string): URL {
  return new URL(`${IS_BUILT ? '..' : '../..'}/scenarios/${folder}/`, import.meta.url);
}

provideShipped((folder) => {
  const url = shippedUrl(folder);
  const names = readdirSync(url)
    .filter((name) => name.endsWith('.mkt'))
    .sort();
  return new Map(names.map((name) => [name.slice(0, -'.mkt'.length), readFileSync(new URL(name, url), 'utf8')]));
});

export { compileWithRulebooks, shipped };

/** Checks a scenario and makes its run plan. Mistakes in it are returned as diagnostics, and never thrown. */
export function compile(content: string | Uint8Array, options: CompileOptions = {}): Compilation {
  const { plan, diagnostics, sources } = compileWithRulebooks(content, options, false);
  return { plan, diagnostics, sources };
}

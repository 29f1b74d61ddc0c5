/** What the scripts in this folder share. They use the built engine, so run them through `npm run study`. */
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { metricOf, type CaseResult, type Study } from '../src/analysis/results.js';
import type * as Library from '../src/index.js';
import type { Plan } from '../src/plan/plan.js';
import { diagnosticsText } from '../src/report/diagnostics.js';
import { table, type Line } from '../src/report/document.js';
import { toMarkdown } from '../src/report/markdown.js';
import { diskReader } from '../src/runner/disk.js';

export const mkt = (await import(pathToFileURL('dist/index.js').href)) as typeof Library;

/** `extra` is added to the file's text. */
export function planOf(file: string, options: Library.CompileOptions = {}, extra = ''): Plan {
  const { plan, diagnostics } = mkt.compile(`${readFileSync(file, 'utf8')}\n${extra}`, {
    file,
    read: diskReader(file),
    ...options,
  });
  if (!plan) throw new Error(diagnosticsText(diagnostics));
  return plan;
}

export function studyOf(file: string, options: Library.CompileOptions = {}, extra = ''): Promise<Study> {
  return mkt.run(planOf(file, options, extra), { cache: true });
}

export function valuesOf(result: CaseResult, metric: string): number[] {
  return (metricOf(result, metric)?.values ?? []).filter((value) => value !== null);
}

export function printTable(titles: string[], rows: Line[][]): void {
  console.log(toMarkdown([table(titles, rows)]));
}

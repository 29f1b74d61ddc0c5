import { stringify } from 'csv-stringify/browser/esm/sync';
import { metricOf, type Study } from '../analysis/results.js';
import { printable } from './document.js';

export type CsvCell = string | number | null;

/** A spreadsheet would run text that begins like a formula. An apostrophe before it keeps it text. */
function inert(cell: CsvCell): CsvCell {
  return typeof cell === 'string' ? printable(cell).replace(/^\s*[=+\-@]/, "'$&") : cell;
}

/** What is undefined is an empty cell, which R and pandas both read as missing. */
export function csvLines(rows: readonly (readonly CsvCell[])[]): string {
  return stringify(rows.map((row) => row.map(inert)));
}

const ROWS_AT_ONCE = 200;

/** `runs.csv`, in pieces: one row for each run. */
export function* runsCsv({ plan, results }: Study): Generator<string> {
  const paths = plan.sweep.map(({ path }) => path);
  const metrics = [...new Set(results.cases.flatMap((result) => Object.keys(result.metrics)))];
  // A swept setting such as `makers.orders` could share its name with a metric.
  const taken = new Set(['arm', 'replication', 'ended_at_step', ...metrics]);
  yield csvLines([
    [
      'arm',
      ...paths.map((path) => (taken.has(path) ? `sweep.${path}` : path)),
      'replication',
      ...metrics,
      'ended_at_step',
    ],
  ]);
  for (const [index, result] of results.cases.entries()) {
    const columns = metrics.map((metric) => metricOf(result, metric)?.values ?? []);
    const ended = new Map(result.ended.map(({ replication, step }) => [replication, step]));
    const { replications } = plan.cases[index];
    for (let first = 0; first < replications; first += ROWS_AT_ONCE) {
      const runs = Array.from({ length: Math.min(ROWS_AT_ONCE, replications - first) }, (_, offset) => first + offset);
      const place = [result.arm, ...paths.map((path) => result.point[path])];
      yield csvLines(
        runs.map((run) => [
          ...place,
          run + 1,
          ...columns.map((values) => values[run] ?? null),
          ended.get(run + 1) ?? null,
        ]),
      );
    }
  }
}

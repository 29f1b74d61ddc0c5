/** Writes a results folder. */
import { accessSync, constants, existsSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Study } from '../analysis/results.js';
import { TRACE_COLUMNS, type TraceRow } from '../engine/observers/trace.js';
import { runPlanOf, type CasePlan } from '../plan/plan.js';
import { csvLines } from '../report/csv.js';
import { CHARTS_FILE, CHARTS_SIGNATURE } from '../study/charts-file.js';
import { readCapped } from './disk.js';
import { trace } from './engine.js';
import { aboutFile, reasonFor } from './file-errors.js';
import { InputError } from '../study/input-error.js';
import { finishPendingMove, replaceFiles, type OpenDraft } from './staging.js';
import { checkUnlocked } from './write-file.js';
import { filesOf } from '../study/folder.js';

/** Each file of a results folder, and what shows that mkt wrote it. */
const SIGNATURES: Record<string, RegExp> = {
  'results.json': /"format":\s*\d+,\s*"engine":/,
  'plan.yaml': /^# The run plan: /,
  'runs.csv': /^arm,.*replication,/,
  [CHARTS_FILE]: CHARTS_SIGNATURE,
  'report.md': /^<!-- generator: mkt /m,
  'report.html': /<meta name="generator" content="mkt /,
};
const TRACE_NAME = /^trace-.+-\d+-(orders|trades|quotes)\.csv$/;
const TRACE_SIGNATURE = /^(event,step,venue|step,venue,bid),/;

export interface TraceRequest {
  of: CasePlan;
  replication: number;
}

function traceName({ of, replication }: TraceRequest, table: string): string {
  return `trace-${of.arm}-${replication}-${table}.csv`;
}

function isOurs(path: string, signature: RegExp): boolean {
  if (!lstatSync(path).isFile()) return false;
  return signature.test(Buffer.from(aboutFile(basename(path), () => readCapped(path, 4_000_000))).toString());
}

function cannotWrite(folder: string, error: unknown): InputError {
  return new InputError(`Cannot write results to ${folder}: ${reasonFor(error)}.`);
}

/** Call it before a study is run, so that hours of work do not end in a refusal. */
export function checkDestination(folder: string, request?: TraceRequest): void {
  try {
    let nearest = resolve(folder);
    while (!existsSync(nearest)) nearest = dirname(nearest);
    if (!statSync(nearest).isDirectory()) throw new InputError('a file of that name is in the way');
    accessSync(nearest, constants.W_OK);
    finishPendingMove(folder);
    const traces = request
      ? Object.keys(TRACE_COLUMNS).map((table) => [traceName(request, table), TRACE_SIGNATURE] as const)
      : [];
    for (const [name, signature] of [...Object.entries(SIGNATURES), ...traces]) {
      const path = join(folder, name);
      if (!lstatSync(path, { throwIfNoEntry: false })) continue;
      if (!isOurs(path, signature)) {
        throw new InputError(
          `it has a ${name} that mkt did not write. Move that file, or choose another folder with --out`,
        );
      }
      checkUnlocked(path);
    }
  } catch (error) {
    throw cannotWrite(folder, error);
  }
}

const ROWS_AT_ONCE = 1000;

function writeTrace({ plan }: Study, request: TraceRequest, open: OpenDraft): void {
  const tables = new Map(
    Object.entries(TRACE_COLUMNS).map(([table, header]) => [
      table,
      { write: open(traceName(request, table)), rows: [header] as TraceRow[] },
    ]),
  );
  trace(runPlanOf(plan, request.of.market, request.replication), (name, row) => {
    const table = tables.get(name);
    if (table?.rows.push(row) === ROWS_AT_ONCE) table.write(csvLines(table.rows.splice(0)));
  });
  for (const { write, rows } of tables.values()) write(csvLines(rows));
}

/** Traces of another plan would pass for traces of this one. */
function staleTraces(folder: string, yaml: string, request?: TraceRequest): string[] {
  const earlier = join(folder, 'plan.yaml');
  if (!existsSync(earlier) || readFileSync(earlier, 'utf8') === yaml) return [];
  const fresh = request ? Object.keys(TRACE_COLUMNS).map((table) => traceName(request, table)) : [];
  return readdirSync(folder).filter(
    (name) => TRACE_NAME.test(name) && !fresh.includes(name) && isOurs(join(folder, name), TRACE_SIGNATURE),
  );
}

export function writeResults(folder: string, study: Study, request?: TraceRequest): void {
  const texts = filesOf(study);
  const [yaml] = texts['plan.yaml'];
  const fill = (open: OpenDraft): void => {
    for (const [name, pieces] of Object.entries(texts)) {
      const write = open(name);
      for (const piece of pieces) write(piece);
    }
    if (request) writeTrace(study, request, open);
  };
  checkDestination(folder, request);
  try {
    replaceFiles(folder, fill, staleTraces(folder, yaml, request));
  } catch (error) {
    throw cannotWrite(folder, error);
  }
}

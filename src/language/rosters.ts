import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import type { NumberSpec, Settings } from '../engine/catalogue/params.js';
import { explainCell, literalIn, type Cell } from './cells.js';
import { readTable, type Table } from './csv.js';
import { Diagnostics } from './diagnostics.js';
import { Evaluation, Evaluator } from './evaluator.js';
import { resolvePath, type Files } from './files.js';
import { fit, type Fitting } from './fit.js';
import { symbolOf, UNITS } from './quantity.js';
import { describeRange, type Whereabouts } from './schema-errors.js';
import type { Span } from './syntax.js';

/** A column's values in the plan's units, one for each agent: for every replication, or for each in turn. */
export type Roster = { values: number[] } | { replications: number[][] };

const REPLICATION = 'replication';

export function inRange({ min = -Infinity, above = -Infinity, max = Infinity }: NumberSpec, value: number): boolean {
  return value >= min && value > above && value <= max;
}

/** Reads one column for one setting. */
class ColumnReader {
  /** Rosters repeat their values, and each different one is converted once. */
  private readonly converted = new Map<string, number>();

  constructor(
    private readonly fitting: Fitting,
    private readonly table: Table,
    private readonly at: Span,
  ) {}

  read(heading: string, spec: NumberSpec): Roster | undefined {
    const { table } = this;
    const byReplication = table.has(REPLICATION);
    const rosters = new Map<number, number[]>();
    for (const row of table.rows) {
      const replication = byReplication ? this.replication(row(REPLICATION)) : 1;
      const value = replication && this.value(row(heading), heading, spec);
      if (replication === undefined || value === undefined) return undefined;
      if (!rosters.has(replication)) rosters.set(replication, []);
      rosters.get(replication)?.push(value);
    }
    const replications = Array.from({ length: rosters.size }, (_, index) => rosters.get(index + 1) ?? []);
    const gap = replications.findIndex((values) => values.length === 0);
    if (gap >= 0 || rosters.size === 0) {
      const message = `\`${table.file}\` has no rows${byReplication ? ` for replication ${Math.max(gap, 0) + 1}` : ''}.`;
      return this.fail(message, 'Give one row for each agent, and number the replications from 1 with no gaps.');
    }
    return byReplication ? { replications } : { values: replications[0] };
  }

  private replication(cell: Cell): number | undefined {
    if (/^0*[1-9]\d{0,8}(\.0{0,2})?$/.test(cell.text)) return Number(cell.text);
    return this.failAt(
      cell,
      REPLICATION,
      'is not a whole number from 1 up',
      'Number the replications 1, 2, 3 and so on.',
    );
  }

  private value(cell: Cell, heading: string, spec: NumberSpec): number | undefined {
    const known = this.converted.get(cell.text);
    if (known !== undefined) return known;
    const number = literalIn(cell, this.table.file);
    if (!number || (number.literal.unit && !UNITS.has(number.literal.unit.text.toLowerCase()))) {
      const { problem, hint } = explainCell(cell);
      return this.failAt(cell, heading, problem, hint);
    }
    // The cell is worked out apart, so that what is wrong with it can be said where the table is named.
    const { currency } = this.fitting.evaluator.shared;
    const apart = new Evaluator(new Evaluation(new Diagnostics(), false), new Map());
    apart.shared.noteCurrency(symbolOf(currency), this.at);
    const quantity = apart.quantity(
      number.negative ? { ...number.literal, kind: 'negate', operand: number.literal } : number.literal,
    );
    const value =
      quantity && fit({ evaluator: apart, step: this.fitting.step }, heading, spec, quantity, number.literal);
    const [problem] = apart.diagnostics.list();
    if (problem) return this.fail(`Line ${cell.line} of \`${this.table.file}\`: ${problem.message}`, problem.hint);
    if (value !== undefined && inRange(spec, value)) return this.converted.set(cell.text, value).get(cell.text);
    return this.failAt(cell, heading, 'is out of range', `It must be ${describeRange(spec, currency)}.`);
  }

  private failAt({ line }: Cell, heading: string, problem: string, hint: string): undefined {
    return this.fail(`On line ${line} of \`${this.table.file}\`, \`${heading}\` ${problem}.`, hint);
  }

  private fail(message: string, hint: string): undefined {
    return this.fitting.evaluator.diagnostics.error('bad-table', this.at, message, hint);
  }
}

/** The tables that `column` brings into a scenario. Each is named for its contents. */
export class Rosters {
  readonly tables = new Map<string, Roster>();
  /** Where each table is first named. */
  readonly places = new Map<string, Span>();
  private readonly names = new Map<string, string | undefined>();

  constructor(private readonly files: Files) {}

  read(fitting: Fitting, spec: NumberSpec, settings: Settings, where: Whereabouts): Settings | undefined {
    const at = where.values.get('file') ?? where.at;
    const file = resolvePath(at.source.file, settings.file as string);
    const heading = settings.name as string;
    const key = JSON.stringify([file, heading, spec, fitting.step]);
    if (!this.names.has(key)) this.names.set(key, this.load(fitting, file, heading, spec, at));
    const table = this.names.get(key);
    if (table === undefined) fitting.evaluator.diagnostics.errorCount++;
    return table === undefined ? undefined : { kind: 'column', ...settings, table };
  }

  private load(fitting: Fitting, file: string, heading: string, spec: NumberSpec, at: Span): string | undefined {
    const source = this.files.open(file, '.csv', at);
    const table = source && readTable(source, [heading], at, fitting.evaluator.diagnostics);
    const roster = table && new ColumnReader(fitting, table, at).read(heading, spec);
    if (!roster) return undefined;
    const name = `table-${bytesToHex(sha256(JSON.stringify(roster))).slice(0, 12)}`;
    this.tables.set(name, roster);
    if (!this.places.has(name)) this.places.set(name, at);
    return name;
  }
}

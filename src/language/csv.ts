/** Reads a CSV file as people save them. Rosters and order lists both come through here. */
import { CsvError, parse } from 'csv-parse/browser/esm/sync';
import { decimalMark, type Cell } from './cells.js';
import { closest, quoteAll, type Diagnostics } from './diagnostics.js';
import type { Source, Span } from './syntax.js';

export interface Table {
  file: string;
  has(heading: string): boolean;
  /** Gives a row's cell under a heading. */
  rows: ((heading: string) => Cell)[];
}

const DELIMITERS = [',', ';', '\t', '|'];
/** How far down the headings are looked for, past titles and notes. */
const TITLE_LINES = 20;

function plain(heading: string): string {
  return heading.trim().replace(/\s+/g, ' ').toLowerCase();
}

interface Row {
  record: string[];
  info: { lines: number };
}

function split(text: string, delimiter: string): Row[] {
  const options = { delimiter, info: true, relax_column_count: true, relax_quotes: true, trim: true };
  return parse(text, { ...options, skip_empty_lines: true, record_delimiter: '\n' }) as unknown as Row[];
}

/** The line that holds the wanted headings, and the delimiter that splits it best. */
function findHeadings(lines: string[], wanted: readonly string[]): { line: number; delimiter: string; seen: string[] } {
  const seen: string[] = [];
  for (const [line, text] of lines.slice(0, TITLE_LINES).entries()) {
    for (const delimiter of DELIMITERS) {
      const cells = text.split(delimiter).map((cell) => plain(cell.replaceAll('"', '')));
      if (wanted.every((heading) => cells.includes(plain(heading)))) return { line, delimiter, seen };
      seen.push(...cells.slice(0, 100));
    }
  }
  return { line: -1, delimiter: '', seen };
}

/**
 * `at` is where the table is named, and errors are shown there. They never quote words from the table: a scenario
 * from a stranger must not be able to bring a private file's contents into a message.
 */
export function readTable(
  source: Source,
  wanted: readonly string[],
  at: Span,
  diagnostics: Diagnostics,
): Table | undefined {
  const { file } = source;
  const lines = source.text.split('\n');
  const { line, delimiter, seen } = findHeadings(lines, wanted);
  if (line < 0) {
    const missing = wanted.filter((heading) => !seen.includes(plain(heading)));
    const isNear = missing.some((heading) => closest(heading, seen) !== undefined);
    const hint = isNear
      ? 'It has a heading that is nearly the same. Check the spelling.'
      : 'Put the headings in a row above the values.';
    return diagnostics.error(
      'bad-table',
      at,
      `\`${file}\` has no column ${quoteAll(missing.length > 0 ? missing : wanted)}.`,
      hint,
    );
  }
  try {
    const [{ record }, ...body] = split(lines.slice(line).join('\n'), delimiter);
    const headings = record.map(plain);
    const twice = wanted.find((heading) => headings.indexOf(plain(heading)) !== headings.lastIndexOf(plain(heading)));
    if (twice) return diagnostics.error('bad-table', at, `\`${file}\` has two columns \`${twice}\`.`, 'Rename one.');
    const filled = body.filter((row) => row.record.some((cell) => cell.trim() !== ''));
    const long = filled.find((row) => row.record.slice(headings.length).some((cell) => cell !== ''));
    if (long) {
      const message = `Line ${line + long.info.lines} of \`${file}\` has more cells than there are headings.`;
      return diagnostics.error(
        'bad-table',
        at,
        message,
        'Write numbers with a decimal point and no thousands separator.',
      );
    }
    const columns = new Map<string, number>();
    const columnOf = (heading: string): number =>
      columns.get(heading) ?? columns.set(heading, headings.indexOf(plain(heading))).get(heading) ?? -1;
    const mark = decimalMark(
      filled.flatMap((row) => row.record),
      delimiter,
    );
    const rows = filled.map((row) => (heading: string) => ({
      text: (row.record[columnOf(heading)] ?? '').trim(),
      line: line + row.info.lines,
      mark,
    }));
    return { file, rows, has: (heading) => columnOf(heading) >= 0 };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const message = `\`${file}\` is not valid CSV: a quote on or before line ${line + Number(error.lines)} is not closed properly.`;
    return diagnostics.error('bad-table', at, message, 'Open it in a spreadsheet and save it as CSV again.');
  }
}

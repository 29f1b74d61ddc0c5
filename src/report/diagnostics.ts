/** Diagnostics as text for a terminal. */
import type { Diagnostic, Place } from '../language/source/diagnostics.js';
import { printable } from './document.js';
import { counted } from './numbers.js';

const WINDOW = 100;

function excerpt({ file, line, column, length, excerpt: text }: Place, gutter: number): string[] {
  // Of a very long line, only the part around the place is shown.
  const skipped = column > WINDOW ? column - WINDOW / 2 : 0;
  const shown = printable(text.slice(skipped, skipped + WINDOW + 20));
  const marks =
    ' '.repeat(column - 1 - skipped) + '^'.repeat(Math.max(1, Math.min(length, shown.length - (column - 1 - skipped))));
  const margin = ' '.repeat(gutter);
  const isOption = file.startsWith('--');
  const where = `${margin}--> ${printable(file)}${isOption ? '' : `:${line}:${column}`}`;
  return text.trim() === ''
    ? [where]
    : [where, `${isOption ? margin : String(line).padStart(gutter)} | ${shown}`, `${margin} | ${marks}`];
}

function diagnosticText(diagnostic: Diagnostic): string {
  const { severity, code, message, hint, related } = diagnostic;
  const gutter = Math.max(2, ...[diagnostic, ...related].map(({ line }) => String(line).length));
  return [
    `${severity}[${code}]: ${printable(message)}`,
    ...excerpt(diagnostic, gutter),
    ...related.flatMap((other) => [`${' '.repeat(gutter)} = ${printable(other.message)}`, ...excerpt(other, gutter)]),
    `${' '.repeat(gutter)} = hint: ${printable(hint)}`,
  ].join('\n');
}

export function diagnosticsText(diagnostics: readonly Diagnostic[]): string {
  return diagnostics.map((diagnostic) => `${diagnosticText(diagnostic)}\n\n`).join('');
}

/** "2 errors, 1 warning" */
export function tallyOf(diagnostics: readonly Pick<Diagnostic, 'severity'>[]): string {
  const counts = (['error', 'warning'] as const).map(
    (severity) => [severity, diagnostics.filter((each) => each.severity === severity).length] as const,
  );
  return counts
    .filter(([, count]) => count > 0)
    .map(([severity, count]) => counted(count, severity))
    .join(', ');
}

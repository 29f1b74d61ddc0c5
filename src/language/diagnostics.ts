import { distance } from 'fastest-levenshtein';
import type { Code } from './codes.js';
import { LANGUAGE_LIMITS } from './limits.js';
import type { Span } from './syntax.js';

/** Lines and columns count from 1. */
export interface Place {
  file: string;
  line: number;
  column: number;
  /** How many characters of the line are meant. */
  length: number;
  /** The line itself. */
  excerpt: string;
}

export interface Diagnostic extends Place {
  severity: 'error' | 'warning';
  code: Code;
  message: string;
  hint: string;
  /** Other places that have a part in it. */
  related: (Place & { message: string })[];
  /** Text that would mend it, put in place of the marked characters. */
  fix?: string;
}

export interface Advice {
  hint: string;
  fix?: string;
  related?: { at: Span; message: string }[];
}

export function placeOf({ source, start, end }: Span): Place {
  const { text, file } = source;
  const lineStart = start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1;
  const newline = text.indexOf('\n', start);
  const lineEnd = newline < 0 ? text.length : newline;
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < lineStart; at = text.indexOf('\n', at + 1)) line++;
  const length = Math.max(1, Math.min(end, lineEnd) - start);
  return { file, line, column: start - lineStart + 1, length, excerpt: text.slice(lineStart, lineEnd) };
}

/** Gathers what is wrong with a scenario. A place is checked once for each case, but reported once for each code. */
export class Diagnostics {
  private readonly found = new Map<string, Diagnostic>();
  /** Counts repeats too, so that a caller can tell whether a step of its own went wrong. */
  errorCount = 0;

  error(code: Code, at: Span, message: string, advice: string | Advice): undefined {
    this.errorCount++;
    this.add('error', code, at, message, advice);
    return undefined;
  }

  warn(code: Code, at: Span, message: string, advice: string | Advice): void {
    this.add('warning', code, at, message, advice);
  }

  private add(severity: Diagnostic['severity'], code: Code, at: Span, message: string, advice: string | Advice): void {
    const key = `${at.source.file}:${at.start}:${code}:${code.startsWith('missing') ? message : ''}`;
    const isFull = this.found.size >= LANGUAGE_LIMITS.diagnostics * (severity === 'error' ? 1 : 0.5);
    if (this.found.has(key) || isFull) return;
    const { hint, fix, related = [] } = typeof advice === 'string' ? ({ hint: advice } as Advice) : advice;
    const others = related.map((other) => ({ message: other.message, ...placeOf(other.at) }));
    this.found.set(key, { severity, code, message, ...placeOf(at), hint, related: others, ...(fix && { fix }) });
  }

  /** File by file, and from the top of each. */
  list(): Diagnostic[] {
    const all = [...this.found.values()];
    const files = [...new Set(all.map(({ file }) => file))];
    return all.sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column);
  }
}

/** The candidate that `word` is most likely a slip for, if any is close. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let bestCost = Math.max(2, Math.floor(typed.length / 3)) + 0.75;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const overlaps = Math.min(typed.length, known.length) >= 4 && (known.includes(typed) || typed.includes(known));
    const cost = Math.min(distance(typed, known), overlaps ? 2.5 : Infinity);
    if (cost < bestCost && cost < Math.max(typed.length, known.length)) [best, bestCost] = [candidate, cost];
  }
  return best;
}

export function quoteAll(words: readonly string[], joiner = 'or'): string {
  const quoted = words.map((word) => `\`${word}\``);
  return quoted.length < 2 ? quoted.join('') : `${quoted.slice(0, -1).join(', ')} ${joiner} ${quoted.at(-1)}`;
}

/** Suggests the closest candidate, or else lists them. */
export function suggest(word: string, candidates: readonly string[], otherwise: string): Advice {
  const fix = closest(word, candidates);
  if (fix !== undefined) return { hint: `Did you mean \`${fix}\`?`, fix };
  return { hint: candidates.length > 0 && candidates.length <= 24 ? `Use ${quoteAll(candidates)}.` : otherwise };
}

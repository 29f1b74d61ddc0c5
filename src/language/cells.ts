/** Reads the number in a cell of a table. */
import type { NumberLiteral } from './syntax.js';

export interface Cell {
  text: string;
  /** The row's line in the file. */
  line: number;
  /** The table's decimal mark. Missing if the table leaves it open. */
  mark?: '.' | ',';
}

const MARKED = /^[^\p{L}\d]*(\d*)([.,])(\d+)[^\d.,]*$/u;

/**
 * Where commas do not part the cells, the file may come from a country that writes 1.200 for 1200. Only a number that
 * cannot be a group of thousands, such as 10,5 or 0.125, settles which mark is the decimal one.
 */
export function decimalMark(texts: readonly string[], delimiter: string): Cell['mark'] {
  if (delimiter === ',') return '.';
  const marks = new Set<string>();
  for (const text of texts) {
    const [, whole, mark, decimals] = MARKED.exec(text) ?? [];
    if (mark && !(/^[1-9]\d{0,2}$/.test(whole) && decimals.length === 3)) marks.add(mark);
  }
  return marks.size === 1 ? ([...marks][0] as Cell['mark']) : undefined;
}

const NUMBER = /^([-\u2212\u2013+]?)\s*([$€£¥]?)\s*(\d+(?:_\d+)*(?:\.\d*)?|\.\d+)(e[-+]?\d+)?\s*(%|[a-zµμ]{1,8})?$/i;

/** A cell that holds one number, as the syntax tree would have it. */
export function literalIn(
  { text: written, mark }: Cell,
  file: string,
): { negative: boolean; literal: NumberLiteral } | undefined {
  const text = mark === ',' ? written.replace(',', '.') : written;
  const match = mark !== '.' && written.includes('.') ? null : NUMBER.exec(text);
  if (!match) return undefined;
  const [, sign, currency, digits, exponent = '', unit] = match;
  const span = { source: { file, text, bareNumbers: true }, start: 0, end: text.length };
  return {
    negative: sign !== '' && sign !== '+',
    literal: {
      kind: 'number',
      ...span,
      digits: digits.replaceAll('_', '') + exponent,
      currency: currency || undefined,
      unit: unit ? { ...span, text: unit } : undefined,
    },
  };
}

/** Why a cell is not a number, and what to do. The cell is quoted only if it has no letters. */
export function explainCell({ text }: Cell): { problem: string; hint: string } {
  if (text === '') return { problem: 'is empty', hint: 'Fill it in, or remove the row.' };
  if (/^[^\p{L}]{1,24}$/u.test(text) && /\d[,.\s'’]\d/.test(text)) {
    return {
      problem: `is \`${text}\`, which can be read in more than one way`,
      hint: 'Write numbers with no thousands separator. If the mark is a decimal one, use the same mark throughout, or add a 0 at the end.',
    };
  }
  return { problem: 'is not a number', hint: 'Write one number in each cell.' };
}

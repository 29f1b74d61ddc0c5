/** A report before it has a format. All its strings are plain text: each format escapes them in one place. */

export type Inline = string | { code: string } | { strong: string };
export type Line = Inline | readonly Inline[];

export interface Column {
  title: string;
  isNumeric?: boolean;
}

export interface Table {
  kind: 'table';
  columns: Column[];
  rows: Line[][];
}

/** Charts that share a caption and a legend. The SVG is made by the chart library, which escapes its text. */
export interface Figure {
  kind: 'figure';
  panels: { title?: string; svg: string }[];
  legend?: { title?: string; entries: { label: string; colour: string }[] };
  caption?: string;
}

export type Block =
  | { kind: 'heading'; level: 1 | 2 | 3; text: Line }
  | { kind: 'paragraph'; text: Line; role?: 'lead' | 'aside' }
  | { kind: 'list'; items: Line[]; role?: 'caution' }
  | { kind: 'source'; text: string }
  | { kind: 'details'; summary: string; blocks: Block[] }
  | Table
  | Figure;

export function inlines(line: Line): readonly Inline[] {
  return Array.isArray(line) ? (line as readonly Inline[]) : [line as Inline];
}

export function plainText(line: Line): string {
  return inlines(line)
    .map((inline) => (typeof inline === 'string' ? inline : 'code' in inline ? inline.code : inline.strong))
    .join('');
}

/** Control characters could move a terminal's cursor, and direction marks could reorder a line of numbers. */
export function printable(text: string): string {
  return text.replace(/\t/g, ' ').replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

/** For the catalogue's own sentences, in which backticks mark code. Never for a user's text. */
export function prose(text: string): Inline[] {
  return text.split('`').map((part, index) => (index % 2 === 1 ? { code: part } : part));
}

export function heading(level: 1 | 2 | 3, text: Line): Block {
  return { kind: 'heading', level, text };
}

export function paragraph(text: Line, role?: 'lead' | 'aside'): Block {
  return { kind: 'paragraph', text, role };
}

/** A title that begins with `>` marks a column of numbers. */
export function table(titles: readonly string[], rows: Line[][]): Table {
  return {
    kind: 'table',
    rows,
    columns: titles.map((title) => ({ title: title.replace(/^>/, ''), isNumeric: title.startsWith('>') })),
  };
}

export function section(title: string, blocks: readonly Block[]): Block[] {
  return blocks.length === 0 ? [] : [heading(2, title), ...blocks];
}

import { plainText, printable, type Block, type Line, type Table } from './document.js';

const WIDTH = 110;

function text(line: Line): string {
  return printable(plainText(line));
}

function wrap(line: string, first = '', rest = first): string {
  const lines = [first];
  for (const word of line.split(' ')) {
    const last = lines[lines.length - 1];
    if (last.length + word.length > WIDTH && last.length > first.length) lines.push(`${rest}${word} `);
    else lines[lines.length - 1] += `${word} `;
  }
  return lines.map((each) => each.trimEnd()).join('\n');
}

function table({ columns, rows }: Table): string {
  const cells = [columns.map(({ title }) => printable(title)), ...rows.map((row) => row.map(text))];
  const widths = columns.map((_, index) => cells.reduce((widest, row) => Math.max(widest, row[index].length), 0));
  const lines = cells.map((row) =>
    row.map((cell, index) => (columns[index].isNumeric ? cell.padStart(widths[index]) : cell.padEnd(widths[index]))),
  );
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  return lines.map((line) => `  ${line.join('  ')}`.trimEnd()).join('\n');
}

function block(each: Block): string[] {
  switch (each.kind) {
    case 'heading':
      return [
        each.level === 3
          ? text(each.text)
          : `${text(each.text)}\n${(each.level === 1 ? '=' : '-').repeat(Math.min(WIDTH, text(each.text).length))}`,
      ];
    case 'paragraph':
      return [wrap(text(each.text))];
    case 'list':
      return [each.items.map((item) => wrap(text(item), each.role === 'caution' ? '  ! ' : '  - ', '    ')).join('\n')];
    case 'table':
      return [table(each)];
    case 'source':
      return [each.text.split('\n').map(printable).join('\n')];
    case 'details':
    case 'figure':
      return [];
  }
}

export function toTerminal(blocks: readonly Block[]): string {
  return `${blocks.flatMap(block).join('\n\n')}\n`;
}

/** A report as a Word document, with Word's own headings, lists and tables. */
import {
  AlignmentType,
  Bookmark,
  BorderStyle,
  Document,
  Footer,
  HeadingLevel,
  ImageRun,
  InternalHyperlink,
  Packer,
  PageNumber,
  Paragraph,
  Table,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
} from 'docx';
import { widthOf } from '../charts/text.js';
import {
  inlines,
  plainText,
  printable,
  type Block,
  type Column,
  type Drawing,
  type Figure,
  type Line,
  type Table as Rows,
} from '../document.js';
import { PAGE_WIDTH } from '../figure-files.js';
import { shrinking } from '../page-fit.js';
import { BRIEF_TYPE, MARGIN, NUMBERING, PAPERS, stylesFor } from './word-styles.js';

/** `isWhole` is false if the picture lacks some of the chart's letters. */
export type Rasterise = (drawing: Drawing) => { png: Uint8Array; isWhole: boolean };

const LEVELS = [HeadingLevel.TITLE, HeadingLevel.HEADING_1, HeadingLevel.HEADING_2];
const PARAGRAPHS = { lead: 'Question', answer: 'Answer', aside: 'Note' };
const TWIPS_IN_PIXEL = 15;
/** In pixels: what a page has room for, beside a caption. */
const TALLEST = 780;
const [CELL_MARGIN, INDENT] = [50, 120];

/** Word breaks a line after a hyphen, and a loss would then read as a gain. So prose gets a true minus sign. */
function withMinus(text: string): string {
  return text.replace(/(?<=[ (])-(?=(?:[A-Z]{0,2}\p{Sc}|[A-Z]{3} )?\d)/gu, '\u2212');
}

function runs(line: Line, isProse = false): TextRun[] {
  return inlines(line).map((part) => {
    if (typeof part !== 'string' && 'code' in part) return new TextRun({ text: printable(part.code), style: 'Code' });
    const text = printable(plainText(part));
    return new TextRun({ text: isProse ? withMinus(text) : text, ...(typeof part !== 'string' && { bold: true }) });
  });
}

function followsNumbers(columns: readonly Column[], at: number): boolean {
  return !columns[at].isNumeric && columns[at - 1]?.isNumeric === true;
}

/** Each column gets room for its numbers or its longest word, and text shares the rest. */
function columnWidths({ columns, rows }: Rows, total: number, size: number): number[] {
  const twips = (text: string): number => widthOf(text, size) * 20 * 0.9 + 2 * CELL_MARGIN;
  const longest = (texts: readonly string[]): number => texts.reduce((most, text) => Math.max(most, twips(text)), 0);
  const needs = columns.map(({ title, isNumeric }, at) => {
    const cells = rows.map((row) => plainText(row[at]));
    const least = Math.max(
      1.1 * longest(title.split(' ')),
      longest(isNumeric ? cells : cells.flatMap((cell) => cell.split(' '))),
    );
    const wish = Math.min(total, longest([...cells, ...(isNumeric ? [] : [title])])) - least;
    return {
      least: Math.min(least, total / 4) + (followsNumbers(columns, at) ? INDENT : 0),
      wish: Math.max(0, wish) + 200,
    };
  });
  const [least, wish] = (['least', 'wish'] as const).map((key) => needs.reduce((sum, need) => sum + need[key], 0));
  return needs.map((need) =>
    Math.floor(least > total ? (need.least * total) / least : need.least + ((total - least) * need.wish) / wish),
  );
}

class Writer {
  private figures = 0;

  constructor(
    private readonly width: number,
    private readonly rasterise: Rasterise,
    /** By how much the brief's chart must shrink. */
    private readonly fit: number,
  ) {}

  blocks(all: readonly Block[], isBrief = false): (Paragraph | Table)[] {
    return all.flatMap((block) => this.block(block, isBrief));
  }

  private block(block: Block, isBrief: boolean): (Paragraph | Table)[] {
    switch (block.kind) {
      case 'heading': {
        const children = block.id ? [new Bookmark({ id: block.id, children: runs(block.text) })] : runs(block.text);
        return [new Paragraph({ heading: LEVELS[isBrief && block.level === 2 ? 2 : block.level - 1], children })];
      }
      case 'paragraph':
        return [
          new Paragraph({
            style: block.role ? PARAGRAPHS[block.role] : isBrief ? 'Brief' : undefined,
            children: runs(block.text, block.role !== 'lead'),
          }),
        ];
      case 'list': {
        const style = block.role ? (isBrief ? 'Warning' : 'Caution') : isBrief ? 'Brief' : 'ListParagraph';
        return block.items.map(
          (item) =>
            new Paragraph({
              style,
              numbering: { reference: 'bullets', level: 0, custom: true },
              children: runs(item, true),
            }),
        );
      }
      case 'source':
        return block.text.split('\n').map((text) => new Paragraph({ style: 'Cell', children: runs({ code: text }) }));
      case 'details':
        // The workbook is the place for tables that are only for reference.
        if (block.isReference && block.blocks.every(({ kind }) => kind !== 'figure')) return [];
        return [new Paragraph({ style: 'Caption', children: runs(block.summary) }), ...this.blocks(block.blocks)];
      case 'group':
        return this.blocks(block.blocks, true);
      case 'contents':
        return [
          new Paragraph({ heading: HeadingLevel.HEADING_1, text: 'Contents', pageBreakBefore: true }),
          ...block.entries.map(
            ({ id, text }) =>
              new Paragraph({
                style: 'Contents',
                children: [new InternalHyperlink({ anchor: id, children: runs(text) })],
              }),
          ),
        ];
      case 'table':
        return [this.table(block), new Paragraph({ style: 'Cell' })];
      case 'figure':
        return this.figure(block, isBrief ? this.fit : 1);
    }
  }

  private table(table: Rows): Table {
    const { columns, rows, restated } = table;
    const isWide = columns.length > 7;
    const widths = columnWidths(table, this.width, isWide ? 7.5 : 8.5);
    const rule = (color: string, size: number): { style: 'single'; size: number; color: string } => ({
      style: BorderStyle.SINGLE,
      size,
      color,
    });
    const none = { style: BorderStyle.NONE, size: 0, color: 'auto' };
    const row = (cells: readonly Line[], index: number): TableRow =>
      new TableRow({
        ...(index < 0 && { tableHeader: true }),
        cantSplit: true,
        children: cells.map(
          (cell, at) =>
            new TableCell({
              width: { size: widths[at], type: WidthType.DXA },
              ...(index < 0
                ? { verticalAlign: 'bottom', borders: { bottom: rule('39414B', 8) } }
                : restated?.has(index + 1) && { borders: { bottom: none } }),
              ...(restated?.has(index) && { borders: { top: none } }),
              children: [
                new Paragraph({
                  style: isWide ? 'SmallCell' : 'Cell',
                  keepNext: index < 0 || restated?.has(index + 1) || undefined,
                  alignment: columns[at].isNumeric ? AlignmentType.RIGHT : undefined,
                  indent:
                    (at === 0 && restated?.has(index)) || followsNumbers(columns, at) ? { left: INDENT } : undefined,
                  children: runs(cell),
                }),
              ],
            }),
        ),
      });
    return new Table({
      width: { size: this.width, type: WidthType.DXA },
      columnWidths: widths,
      layout: TableLayoutType.FIXED,
      margins: { left: CELL_MARGIN, right: CELL_MARGIN, top: 25, bottom: 25 },
      borders: {
        top: none,
        left: none,
        right: none,
        insideVertical: none,
        insideHorizontal: rule('D5D9DE', 4),
        bottom: rule('39414B', 6),
      },
      rows: [
        row(
          columns.map(({ title }) => ({ strong: title })),
          -1,
        ),
        ...rows.map(row),
      ],
    });
  }

  private figure(figure: Figure, fit: number): Paragraph[] {
    const drawing = figure.draw(PAGE_WIDTH);
    const { png, isWhole } = this.rasterise(drawing);
    const factor = fit * Math.min(this.width / TWIPS_IN_PIXEL / drawing.width, TALLEST / drawing.height);
    const [title, note] = [figure.title, figure.note].map(printable);
    const common = {
      transformation: { width: Math.floor(drawing.width * factor), height: Math.floor(drawing.height * factor) },
      altText: { id: String(++this.figures), name: `Figure ${this.figures}`, title, description: `${title}. ${note}` },
    };
    const picture = { type: 'png', data: png } as const;
    // Word draws an SVG with the fonts that it has, so it can show the letters that ours lacks.
    const image = new ImageRun(
      isWhole
        ? { ...common, ...picture }
        : { ...common, type: 'svg', data: new TextEncoder().encode(drawing.svg), fallback: picture },
    );
    return [
      new Paragraph({ style: 'Caption', text: title }),
      new Paragraph({ style: 'Cell', keepNext: true, children: [image] }),
      new Paragraph({ style: 'Note', text: note }),
    ];
  }
}

/** Letter, for the currencies of the countries that use it. */
export function paperFor(currency: string): keyof typeof PAPERS {
  return ['USD', 'CAD', 'MXN', 'PHP'].includes(currency) ? 'letter' : 'a4';
}

export async function toWord(
  title: string,
  blocks: readonly Block[],
  paper: keyof typeof PAPERS,
  rasterise: Rasterise,
): Promise<Uint8Array> {
  const size = PAPERS[paper];
  const fit = shrinking(blocks.slice(0, 1), BRIEF_TYPE);
  const pageNumber = new Paragraph({
    style: 'Note',
    alignment: AlignmentType.RIGHT,
    children: [new TextRun({ children: [PageNumber.CURRENT] })],
  });
  const document = new Document({
    title: printable(title),
    creator: 'mkt',
    lastModifiedBy: 'mkt',
    styles: stylesFor(fit),
    numbering: NUMBERING,
    sections: [
      {
        properties: {
          page: { size, margin: { top: MARGIN.y, bottom: MARGIN.y, left: MARGIN.x, right: MARGIN.x, footer: 400 } },
        },
        footers: { default: new Footer({ children: [pageNumber] }) },
        children: new Writer(size.width - 2 * MARGIN.x, rasterise, fit).blocks(blocks),
      },
    ],
  });
  return new Uint8Array(await Packer.toArrayBuffer(document));
}

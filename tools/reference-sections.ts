/** Sets out the sections of a reference page, so that a row which several of them share stands only in the first. */
import { heading, plainText, prose, type Table } from '../src/report/document.js';
import { toMarkdown } from '../src/report/markdown.js';
import { anchorOf } from './anchor.js';

export interface Section {
  /** Backticks mark code. */
  title: string;
  /** Paragraphs of Markdown, which stand before the table. */
  introduction: string[];
  /** Its first column holds names. */
  table: Table;
  /** Whether a file may give the values without their names, so that the order of the rows must be told. */
  isOrdered?: boolean;
}

type Row = Table['rows'][number];

const LIST = new Intl.ListFormat('en-GB');

export const linkTo = ({ title }: Section, text = title): string => `[${text}](#${anchorOf(title)})`;
const namesOf = (rows: readonly Row[]): string => LIST.format(rows.map(([name]) => `\`${plainText(name)}\``));

function sectionText(section: Section, homeOf: (row: Row) => Section): string[] {
  const { title, introduction, table, isOrdered } = section;
  const rows = table.rows;
  const own = rows.filter((row) => homeOf(row) === section);
  const others = [...new Set(rows.map(homeOf))].filter((home) => home !== section);
  const shared = others.map(
    (home) => `${namesOf(rows.filter((row) => homeOf(row) === home))}, as under ${linkTo(home)}`,
  );
  const order = isOrdered && rows.length > 1 ? ` Values without names are read in the order ${namesOf(rows)}.` : '';
  return [
    toMarkdown([heading(2, prose(title))]),
    ...introduction,
    ...(own.length > 0 ? [toMarkdown([{ ...table, rows: own }])] : []),
    ...(shared.length > 0 ? [`It ${own.length > 0 ? 'also has' : 'has'} ${shared.join('; and ')}.${order}\n`] : []),
  ];
}

/** The sections as Markdown, after an index of links to them. */
export function sectionsText(
  sections: readonly Section[],
  index = `${sections.map((each) => linkTo(each)).join(' · ')}\n`,
): string {
  const homes = new Map<string, Section>();
  const texts = sections.flatMap((section) =>
    sectionText(section, (row) => {
      const key = JSON.stringify(row);
      const home = homes.get(key) ?? section;
      homes.set(key, home);
      return home;
    }),
  );
  return [index, ...texts].join('\n');
}

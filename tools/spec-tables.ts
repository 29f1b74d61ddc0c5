/** Makes the reference tables in docs/reference from the catalogue. */
import { existsSync, readdirSync } from 'node:fs';
import { AGENT_KINDS } from '../src/catalogue/agents/index.js';
import { UNSENT_METRICS } from '../src/catalogue/behaviours/kind.js';
import { BEHAVIOUR_LIMITS } from '../src/catalogue/behaviours/limits.js';
import { allForms } from '../src/catalogue/forms.js';
import { LIMITS } from '../src/catalogue/limits.js';
import { METRIC_CATALOGUE } from '../src/catalogue/metrics/index.js';
import { listed, type MetricInfo } from '../src/catalogue/metrics/metric.js';
import type { Form } from '../src/catalogue/settings/params.js';
import { STOCK_LETS } from '../src/catalogue/stock.js';
import { CODES } from '../src/language/source/codes.js';
import { LANGUAGE_LIMITS } from '../src/language/source/limits.js';
import { WORDS, type Word } from '../src/report/behaviour-words.js';
import { defaultOf, meaningOf, metricMeaning, valuesOf } from '../src/report/catalogue.js';
import { paragraph, prose, table, type Block, type Table } from '../src/report/document.js';
import { toMarkdown } from '../src/report/markdown.js';
import { grouped } from '../src/report/numbers.js';
import { fillMarked } from './marked.js';
import { linkTo, sectionsText, type Section } from './reference-sections.js';

const FOLDER = 'docs/reference';

function formSection({ name, meaning, params }: Form): Section {
  const rows = Object.entries(params).map(([key, spec]) => [
    { code: key },
    ...[meaningOf(spec), valuesOf(spec), defaultOf(spec)].map(prose),
    spec.label,
  ]);
  return {
    title: `\`${name}\``,
    introduction: [toMarkdown([paragraph(prose(meaning))])],
    table: table(['setting', 'meaning', 'values', 'default', 'in reports'], rows),
  };
}

function metricTable(all: readonly MetricInfo[]): Table {
  return table(
    ['metric', 'meaning', 'unit', 'in reports'],
    all.map((metric) => [{ code: metric.name }, metricMeaning(metric), metric.unit, metric.label]),
  );
}

function forms(wanted: string): Section[] {
  return allForms()
    .filter(({ family }) => family === wanted)
    .map(({ form }) => formSection(form));
}

function agents(): Section[] {
  return AGENT_KINDS.map((kind) => {
    const file = `scenarios/agents/${kind.name.replaceAll('_', '-')}.mkt`;
    const section = formSection(kind);
    const hasSource = existsSync(new URL(`../${file}`, import.meta.url));
    const link = hasSource ? [`Its source is [${file}](../../${file}).\n`] : [];
    return { ...section, introduction: [...section.introduction, ...link] };
  });
}

const OWN_PAGES = ['block', 'agent', 'signal', 'distribution'];

/** The choices for one setting stand together, and have one line in the index. */
function rulesText(): string {
  const all = allForms().filter(({ family }) => !OWN_PAGES.includes(family));
  const settings = [...new Set(all.map(({ family }) => family))].map((setting) => ({
    setting,
    sections: all
      .filter(({ family }) => family === setting)
      .map(({ form }) => ({
        ...formSection(form),
        name: form.name,
        title: `\`${setting} = ${form.name}\``,
        isOrdered: true,
      })),
  }));
  const index = settings.map(
    ({ setting, sections }) =>
      `- \`${setting}\`: ${sections.map((each) => linkTo(each, `\`${each.name}\``)).join(', ')}\n`,
  );
  return sectionsText(
    settings.flatMap(({ sections }) => sections),
    index.join(''),
  );
}

function metrics(): Section[] {
  return [
    ...Object.entries(METRIC_CATALOGUE).map(([owner, owned]) => ({
      title: /venue|^population/.test(owner) ? `Of a ${owner}` : `Of ${owner.replace(/^\w+/, '`$&`')}`,
      introduction: [],
      table: metricTable(owned),
    })),
    { title: 'Of a behaviour of your own', introduction: [], table: metricTable(listed(UNSENT_METRICS)) },
  ];
}

/** It has only the columns that some of the words need. */
function words(all: readonly Word[]): Block[] {
  const columns = (
    [
      ['gives', 'gives'],
      ['meaning', 'meaning'],
      ['reacts to', 'reactsTo'],
    ] as const
  ).filter(([, key]) => all.some((word) => word[key]));
  const rows = all.map((word) => [{ code: word.written }, ...columns.map(([, key]) => prose(word[key] ?? ''))]);
  return [table(['written', ...columns.map(([title]) => title)], rows)];
}

function distributions(): Block[] {
  const all = allForms().filter(({ family }) => family === 'distribution');
  return [
    table(
      ['written', 'meaning'],
      all.map(({ form }) => [{ code: `${form.name}(${Object.keys(form.params).join(', ')})` }, prose(form.meaning)]),
    ),
  ];
}

function limits(): Block[] {
  const rows: [string, number][] = [
    ['bytes in a scenario file', LANGUAGE_LIMITS.scenarioBytes],
    ['bytes in a table', LANGUAGE_LIMITS.tableBytes],
    ['files that a scenario names', LANGUAGE_LIMITS.files],
    ['depth of imports', LANGUAGE_LIMITS.importDepth],
    ['depth of brackets, and of names defined by other names', LANGUAGE_LIMITS.nesting],
    ['terms in one sum or product', LANGUAGE_LIMITS.terms],
    ['digits in a number', LANGUAGE_LIMITS.digits],
    ['venues', LANGUAGE_LIMITS.venues],
    ['populations and signals', LANGUAGE_LIMITS.populations],
    ['cases (arms times sweep points)', LANGUAGE_LIMITS.cases],
    ['blocks in all cases together', LANGUAGE_LIMITS.blocksInAllCases],
    ['measures and changed settings in all cases together', LANGUAGE_LIMITS.linesInAllCases],
    ['changes in a proposal that is attributed', LANGUAGE_LIMITS.attributedChanges],
    ['parameters that are fitted', LANGUAGE_LIMITS.fittedParameters],
    ['runs in a study', LANGUAGE_LIMITS.runs],
    ['diagnostics shown for one file', LANGUAGE_LIMITS.diagnostics],
    ['behaviours in a scenario', LANGUAGE_LIMITS.behaviours],
    ['statements in a behaviour, with its actions written out', BEHAVIOUR_LIMITS.statements],
    ['terms in a behaviour, with its definitions written out', BEHAVIOUR_LIMITS.terms],
    ['depth of statements, and of terms, in a behaviour', BEHAVIOUR_LIMITS.depth],
    ['rounds of `repeat` for one agent in one event', BEHAVIOUR_LIMITS.rounds],
    [
      "orders and rounds in a population's answers to fills, trades, reminders and refusals in one step, beyond ten for each agent",
      BEHAVIOUR_LIMITS.reactions,
    ],
    ['steps that `price_ago` looks back', BEHAVIOUR_LIMITS.lookback],
    ['entries that `latest` looks back', BEHAVIOUR_LIMITS.history],
    ['agents in a run', LIMITS.agents],
    ['steps in a run', LIMITS.steps],
    ['shares in an order', LIMITS.orderSize],
    ['an amount of money, in units of the currency', LIMITS.money / 1e6],
    ['a price, in ticks above zero', LIMITS.priceLevels],
    ['bytes for the books of one run (an order takes 48, or about 200 where messages take time)', LIMITS.bookBytes],
  ];
  return [
    table(
      ['what', '>at most'],
      rows.map(([what, most]) => [prose(what), grouped(most)]),
    ),
  ];
}

function meanings(title: string, entries: Record<string, string>): Block[] {
  const rows = Object.entries(entries).map(([code, meaning]) => [{ code }, prose(meaning)]);
  return [table([title, 'meaning'], rows)];
}

const TABLES: Record<string, () => string> = {
  blocks: () => sectionsText(forms('block')),
  agents: () => sectionsText(agents()),
  signals: () => sectionsText(forms('signal')),
  rules: rulesText,
  metrics: () => sectionsText(metrics()),
  view: () => toMarkdown(words(WORDS.view)),
  functions: () => toMarkdown(words(WORDS.function)),
  commands: () => toMarkdown(words(WORDS.command)),
  terms: () => toMarkdown(words(WORDS.term)),
  events: () => toMarkdown(words(WORDS.event)),
  distributions: () => toMarkdown(distributions()),
  codes: () => toMarkdown(meanings('code', CODES)),
  limits: () => toMarkdown(limits()),
  'stock-values': () => toMarkdown(meanings('name', STOCK_LETS)),
};

export const TABLE_NAMES: readonly string[] = Object.keys(TABLES);

/** Their paths, from the root of the repository. */
export function referencePages(): string[] {
  return readdirSync(FOLDER)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${FOLDER}/${name}`);
}

export function withTables(page: string): string {
  return fillMarked(page, (name) => TABLES[name]());
}

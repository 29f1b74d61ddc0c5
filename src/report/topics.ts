/** Everything that can be looked up by name: for `mkt explain`, and for an editor's hover. */
import { WAYS_TO_ADAPT } from '../catalogue/adapting.js';
import { UNSENT_METRICS } from '../catalogue/behaviours/kind.js';
import { AGENTS, allForms, type Listed } from '../catalogue/forms.js';
import { METRIC_CATALOGUE } from '../catalogue/metrics/index.js';
import { listed as listedMetrics, type MetricInfo } from '../catalogue/metrics/metric.js';
import type { ParamSpec } from '../catalogue/settings/params.js';
import { STOCK_LETS } from '../catalogue/stock.js';
import { CODES } from '../language/source/codes.js';
import { ITEMS, LABEL_HINT } from '../language/source/keywords.js';
import { PARTS, WORDS, type Word } from './behaviour-words.js';
import { choicesOf, defaultOf, meaningOf, metricMeaning, valuesOf } from './catalogue.js';
import { heading, list, paragraph, prose, type Block } from './document.js';

export interface Topic {
  name: string;
  /** Such as `agent kind`, `setting` or `metric`. */
  sort: string;
  /** For a setting or a metric: the forms that have it. */
  owners: string[];
  blocks: Block[];
}

function facts(spec: ParamSpec): string {
  const fallback = defaultOf(spec);
  return `Takes ${valuesOf(spec)}. ${fallback === 'required' ? 'Required' : `Default: ${fallback}`}.`;
}

function calledBy({ label }: { label: string }): string {
  return `Reports call it the ${label}.`;
}

export function settingBlocks(spec: ParamSpec): Block[] {
  return [
    paragraph(prose(spec.meaning)),
    ...list(choicesOf(spec).map(prose)),
    paragraph(prose(`${facts(spec)} ${calledBy(spec)}`)),
  ];
}

export function metricBlocks(metric: MetricInfo): Block[] {
  return [paragraph(metricMeaning(metric)), paragraph(`Unit: ${metric.unit}. ${calledBy(metric)}`)];
}

function sortOf({ family }: Listed): string {
  if (family === 'agent' || family === 'signal') return `${family} kind`;
  return family === 'block' || family === 'distribution' ? family : `value of ${family}`;
}

/** The text of one of our kinds. It needs no imports when it is pasted, since `extends` finds our kinds by itself. */
function sourceBlocks(name: string, source: string | undefined): Block[] {
  if (source === undefined) return [];
  const parent = /^behaviour \w+ extends (\w+)/m.exec(source)?.[1];
  const advice =
    `This is its source. To change it, copy it into your scenario: your \`${name}\` then takes the place of this one. To have both, rename the copy.` +
    (parent ? ` \`mkt explain ${parent}\` shows what it builds on.` : '');
  return [paragraph(prose(advice)), { kind: 'source', text: source.replace(/^import .*\n+/gm, '').trimEnd() }];
}

function formTopic(listed: Listed, agents: ReadonlyMap<string, string>): Topic {
  const { name, meaning, params } = listed.form;
  const items = Object.entries(params).map(([key, spec]) => prose(`\`${key}\`: ${meaningOf(spec)} ${facts(spec)}`));
  const shared = paragraph(
    prose(`Like every population it also takes ${Object.keys(AGENTS.params).join(', ')}: see \`agents\`.`),
  );
  const blocks: Block[] = [paragraph(prose(meaning)), ...list(items)];
  if (listed.family === 'agent') blocks.push(shared, ...sourceBlocks(name, agents.get(name.replaceAll('_', '-'))));
  return { name, sort: sortOf(listed), owners: [], blocks };
}

function plain(sort: string, meanings: Readonly<Record<string, string>>): Topic[] {
  return Object.entries(meanings).map(([name, meaning]) => ({
    name,
    sort,
    owners: [],
    blocks: [paragraph(prose(meaning))],
  }));
}

function wordTopics(family: string, words: readonly Word[]): Topic[] {
  return words.map(({ name, written, meaning, gives, reactsTo }) => {
    const facts = [
      ...(gives ? [`It gives ${gives}.`] : []),
      ...(reactsTo ? [`A behaviour that uses it reacts to these rules: ${reactsTo}.`] : []),
    ];
    const blocks = [
      paragraph([{ code: written }, ': ', ...prose(meaning)]),
      ...(facts.length > 0 ? [paragraph(facts.join(' '))] : []),
    ];
    return { name, sort: `${family} in a behaviour`, owners: [], blocks };
  });
}

function behaviourTopics(): Topic[] {
  const names = (words: readonly Word[]): string => [...new Set(words.map(({ name }) => name))].join(', ');
  const blocks: Block[] = [
    paragraph(
      prose(
        'A kind of agent of your own: `behaviour NAME { ... }`. Use it as in `agents traders: NAME { ... }`. It can hold:',
      ),
    ),
    { kind: 'list', items: Object.entries(PARTS).map(([name, meaning]) => prose(`\`${name}\`: ${meaning}`)) },
    paragraph(
      prose('`mkt explain NAME` describes each of these words, and `mkt explain provider` shows a whole behaviour.'),
    ),
    { kind: 'list', items: Object.entries(WORDS).map(([family, words]) => `${family}: ${names(words)}`) },
  ];
  return [
    { name: 'behaviour', sort: 'keyword', owners: [], blocks },
    ...plain('keyword in a behaviour', PARTS),
    ...Object.entries(WORDS).flatMap(([family, words]) => wordTopics(family, words)),
  ];
}

/** What several forms declare in the same words is one topic. */
function merged(topics: readonly Topic[]): Topic[] {
  const distinct = new Map<string, Topic>();
  for (const topic of topics) {
    const key = JSON.stringify([topic.name, topic.sort, topic.blocks]);
    distinct.set(key, { ...topic, owners: [...new Set([...(distinct.get(key)?.owners ?? []), ...topic.owners])] });
  }
  return [...distinct.values()];
}

/** The rulebook, and each behaviour in it. */
function rulebookTopics(rulebook: string, text: string): Topic[] {
  const topic = (name: string, sort: string, source: string): Topic => ({
    name,
    sort,
    owners: [],
    blocks: [{ kind: 'source', text: source.trimEnd() }],
  });
  const behaviours = [...text.matchAll(/^behaviour (\w+) \{[^]*?^\}/gm)];
  return [
    topic(rulebook, 'rulebook', text),
    ...behaviours.map(([source, name]) => topic(name, `behaviour of ${rulebook}`, source)),
  ];
}

/** `agents` has the source of our kinds, by the name of its file. */
export function allTopics(
  rulebooks: ReadonlyMap<string, string>,
  agents: ReadonlyMap<string, string> = new Map(),
): Topic[] {
  const forms = allForms();
  const settings = forms.flatMap(({ form }) =>
    Object.entries(form.params).map(([name, spec]) => ({ name, spec, owners: [form.name] })),
  );
  return merged([
    ...forms.map((listed) => formTopic(listed, agents)),
    ...plain('keyword', ITEMS).filter(
      ({ name }) => name !== 'behaviour' && !forms.some(({ form }) => form.name === name),
    ),
    ...settings.map(({ name, spec, owners }) => ({ name, sort: 'setting', owners, blocks: settingBlocks(spec) })),
    ...settings.flatMap(({ name, spec }) => (spec.type === 'word' ? plain(`value of ${name}`, spec.words) : [])),
    ...Object.entries({ ...METRIC_CATALOGUE, 'your own behaviour': listedMetrics(UNSENT_METRICS) }).flatMap(
      ([owner, metrics]) =>
        metrics.map((metric) => ({
          name: metric.name,
          sort: 'metric',
          owners: [owner.replaceAll('`', '')],
          blocks: metricBlocks(metric),
        })),
    ),
    ...behaviourTopics(),
    ...plain('part of a scenario', {
      label: `What reports call a venue, a population, a stock, a proposal, the baseline, a measure or a \`let\`. ${LABEL_HINT}`,
    }),
    ...plain('way to adapt', WAYS_TO_ADAPT),
    ...plain('error code', CODES),
    ...plain('value that a stock block gives', STOCK_LETS),
    ...[...rulebooks].flatMap(([name, text]) => rulebookTopics(name, text)),
  ]);
}

/** `written` may have an owner before it, as `provider.distance` and `main.quoted_spread` have. */
export function topicsNamed(topics: readonly Topic[], written: string): Topic[] {
  const dotted = topics.filter(({ name }) => name.includes('.') && name === written.toLowerCase());
  if (dotted.length > 0) return dotted;
  const [last, owner] = written
    .toLowerCase()
    .replace(/^behavior$/, 'behaviour')
    .split('.')
    .reverse();
  const found = topics.filter(
    ({ name }) => name.toLowerCase() === last || name === last.replace(/depth_\d+$/, 'depth_K'),
  );
  const owned = found.filter(({ owners }) => owners.includes(owner));
  return owned.length > 0 ? owned : found;
}

export function topicBlocks({ name, sort, owners, blocks }: Topic): Block[] {
  return [heading(2, `${name} (${sort}${owners.length > 0 ? ` of ${owners.join(', ')}` : ''})`), ...blocks];
}

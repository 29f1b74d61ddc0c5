/** What each proposal changes, in words. */
import type { MarketPlan } from '../../catalogue/run-plan.js';
import { isSettings } from '../../catalogue/settings/data.js';
import { spelledOut } from '../../catalogue/settings/params.js';
import { BASELINE } from '../../language/source/outline.js';
import type { Difference } from '../../plan/compare/differences.js';
import { partsOf } from '../../plan/market-parts.js';
import type { Found } from '../../plan/words/paths.js';
import { capitalised, listed } from '../../plan/words/phrases.js';
import { tidied } from '../../plan/words/terms.js';
import { settingsInWords, valueInWords } from '../../plan/words/values.js';
import { heading, list, paragraph, table, type Block } from '../document.js';
import { counted } from '../numbers.js';
import type { View } from '../view.js';
import { behaviourChanges } from './behaviour-changes.js';

const MOST_VALUES = 6;
const MOST_IN_BRIEF = 4;
/** In the brief, values that are longer than this together are left to the table. */
const LONGEST_IN_BRIEF = 150;
const ABSENT = 'absent';
const RATES: Readonly<Record<string, string>> = { tick: 'Tick size', maker: 'Maker', taker: 'Taker' };

export interface Change {
  path: string;
  label: string;
  before: string;
  after: string;
  sentence: string;
}

function oneOf(values: readonly string[]): string {
  const distinct = [...new Set(values)];
  return distinct.slice(0, MOST_VALUES).join(' or ') + (distinct.length > MOST_VALUES ? ' or others' : '');
}

function verbOf(before?: Found, after?: Found): string {
  const [from, to] = [before?.data, after?.data].map((data) =>
    isSettings(data) && 'part' in data ? { part: Number(data.part) } : data,
  );
  if (typeof from === 'number' && typeof to === 'number') return to > from ? 'rises' : 'falls';
  if (isSettings(from) && isSettings(to) && 'part' in from && 'part' in to)
    return Number(to.part) > Number(from.part) ? 'rises' : 'falls';
  return typeof to === 'boolean' ? (to ? 'is introduced' : 'is removed') : 'changes';
}

/** A venue, a population or a signal that comes, goes or is replaced. */
function ofBlock(view: View, path: string, pair: readonly MarketPlan[], { of }: Difference): Change {
  const [before, after] = pair.map((market) => {
    const part = partsOf(market).find(({ owner }) => owner === path);
    const settings = part && settingsInWords(part.form, part.settings, view.terms.context(market));
    return part
      ? [
          ...(of === 'venue' || of === 'period' ? [] : [`kind: ${spelledOut(part.form.name)}`]),
          ...(settings ?? []),
        ].join('; ')
      : ABSENT;
  });
  const label = view.terms.setting(path);
  const subject = of === 'venue' ? label : `the ${of === 'population' ? 'group of traders' : of} “${label}”`;
  const verb = before === ABSENT ? 'added' : after === ABSENT ? 'removed' : 'replaced';
  return { path, label, before, after, sentence: `${capitalised(subject)} is ${verb}.` };
}

function ofSetting(view: View, path: string, pairs: readonly MarketPlan[][], stored: readonly Difference[]): Change {
  const { terms } = view;
  const found = pairs.map((pair) => pair.map((market) => terms.find(path, [market])));
  const inWords = (side: 0 | 1): string =>
    oneOf(
      found.map(({ [side]: own }, at) =>
        own ? valueInWords(own.spec, own.data, terms.context(pairs[at][side])) : ABSENT,
      ),
    );
  const asWritten = (side: 'before' | 'after'): string => oneOf(stored.map((each) => tidied(each[side] ?? ABSENT)));
  const [before, after] =
    inWords(0) === inWords(1) ? [asWritten('before'), asWritten('after')] : [inWords(0), inWords(1)];
  const verbs = new Set(found.map((pair) => verbOf(...pair)));
  const verb = verbs.size === 1 ? [...verbs][0] : 'changes';
  const label = terms.setting(path, pairs[0]);
  const hasValues = !verb.startsWith('is ') && before.length + after.length <= LONGEST_IN_BRIEF;
  // A table of price bands has a "from" and a "to" of its own.
  const hasBands = [before, after].some((value) => value.includes(' from '));
  const values = hasBands ? `. It was ${before}. It becomes ${after}` : ` from ${before} to ${after}`;
  const sentence = `The ${label}${label.includes(', ') ? ',' : ''} ${verb}${hasValues ? values : ''}.`;
  return { path, label, before, after, sentence };
}

export function changesOf(view: View, arm: string): Change[] {
  const stored = view.results.changes.filter((change) => change.arm === arm && change.of !== 'behaviour');
  const pairs = view.cases.points.map((point) => [BASELINE, arm].map((each) => view.cases.at(each, point).proposed));
  return [...new Set(stored.map(({ path }) => path))].map((path) => {
    const own = stored.filter((change) => change.path === path);
    return path.includes('.') ? ofSetting(view, path, pairs, own) : ofBlock(view, path, pairs[0], own[0]);
  });
}

/** A cost of entry is in no market, and so not among the stored changes. */
function entryCosts({ plan: { adaptation }, terms }: View, arm: string): string[] {
  const costs = (own: string, path: string): string =>
    JSON.stringify(adaptation?.rests.flatMap((rest) => (rest.arm === own && rest.path === path ? rest.cost : [])));
  return (adaptation?.choices ?? [])
    .filter(({ way, path }) => way === 'free_entry' && costs(arm, path) !== '[]' && costs(BASELINE, path) !== '[]')
    .filter(({ path }) => costs(arm, path) !== costs(BASELINE, path))
    .map(({ population }) => `The cost of entry for ${terms.name(population)} changes.`);
}

function sentencesOn(view: View, arm: string): string[] {
  const behaviours = view.results.changes.filter((change) => change.arm === arm && change.of === 'behaviour');
  const kinds = [...new Set(behaviours.map(({ path }) => `“${spelledOut(path.split(',')[0])}”`))];
  const sentences = [
    ...changesOf(view, arm).map(({ sentence }) => sentence),
    ...(kinds.length > 0 ? [`Traders of the kind ${listed(kinds, 3)} behave differently.`] : []),
    ...entryCosts(view, arm),
  ];
  return sentences.length > 0 ? sentences : ['No rule or setting differs from the baseline.'];
}

export function changesInBrief(view: View): Block[] {
  const { proposals } = view.cases;
  const shown = proposals.slice(0, MOST_IN_BRIEF);
  const room = Math.floor(MOST_IN_BRIEF / shown.length);
  const cut = (all: readonly string[]): string[] =>
    all.length <= room + (shown.length === 1 ? 1 : 0)
      ? [...all]
      : [...all.slice(0, room), `It makes ${counted(all.length - room, 'more change')}.`];
  if (proposals.length === 1) {
    const sentences = cut(sentencesOn(view, proposals[0]));
    return sentences.length === 1 ? [paragraph(sentences[0])] : list(sentences);
  }
  return list([
    ...shown.map((arm) => [{ strong: `${view.armTitle(arm)}.` }, ` ${cut(sentencesOn(view, arm)).join(' ')}`]),
    ...(proposals.length > shown.length
      ? [`The full report has ${counted(proposals.length - shown.length, 'more proposal')}.`]
      : []),
  ]);
}

function ruleEffects(view: View): Block[] {
  const { terms } = view;
  const cases = view.arms.flatMap((arm) =>
    view.leads.map((lead) => ({ ...view.cases.at(arm, lead.point).plan, lead })),
  );
  const rowsOf = ({ regulation }: (typeof cases)[number]): string[][] =>
    regulation.map(({ venue, what, written, in_force }) => {
      const [rate, layer] = what.split(', ');
      const name = `${RATES[rate] ?? rate}${terms.on(venue)}${layer ? `, for ${terms.name(layer)}` : ''}`;
      return [name, ...[written, in_force].map((text) => terms.amounts(text))];
    });
  // Stocks of different prices often fare alike.
  const areAlike = (arm: string): boolean =>
    new Set(cases.filter((each) => each.arm === arm).map((each) => rowsOf(each).join())).size === 1;
  const rows = cases.flatMap((each) => {
    if (areAlike(each.arm) && each.lead !== view.leads[0]) return [];
    const title = areAlike(each.arm) ? view.armTitle(each.arm) : view.forStock(view.armTitle(each.arm), each.lead);
    return rowsOf(each).map((row) => [title, ...row]);
  });
  if (rows.length === 0) return [];
  const keepsMargin = cases.some(
    ({ market: { rules }, regulation }) =>
      rules.venue_response === 'keep_margin' && regulation.some(({ what }) => what !== 'tick'),
  );
  const assumption = keepsMargin
    ? ' A venue is assumed to keep its margin: when a rule cuts a fee or a rebate, it cuts the other side by as much, but not below zero.'
    : '';
  return [
    heading(3, `What the rules do to ${terms.hasOneVenue ? 'the' : 'each'} venue`),
    table(['Under', 'Tick size or rate', 'As the venue would have it', 'In force'], rows),
    paragraph(`The rates are for one share at the starting price.${assumption}${view.atFirstPoint()}`, 'aside'),
  ];
}

export function ruleChanges(view: View): Block[] {
  const blocks = view.cases.proposals.flatMap((arm): Block[] => {
    const rows = changesOf(view, arm).map(({ label, before, after }) => [capitalised(label), before, after]);
    const inBehaviours = view.results.changes.filter((change) => change.arm === arm && change.of === 'behaviour');
    const costs = entryCosts(view, arm).map((sentence) => paragraph(`${view.armTitle(arm)}: ${sentence}`));
    if (rows.length + inBehaviours.length + costs.length === 0)
      return [paragraph(`No rule or setting differs between ${view.terms.arm(BASELINE)} and ${view.terms.arm(arm)}.`)];
    const titles = ['Setting', ...[BASELINE, arm].map((each) => ({ title: view.armTitle(each) }))];
    return [
      ...(rows.length > 0 ? [table(titles, rows)] : []),
      ...behaviourChanges(inBehaviours, view.terms.armTitle(arm)),
      ...costs,
    ];
  });
  return [...blocks, ...ruleEffects(view)];
}

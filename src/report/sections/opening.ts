/** The top of a report: the question, what was run, and what changes. */
import { writeNumber } from '../../language/write-value.js';
import { heading, paragraph, section, table, type Block } from '../document.js';
import { counted, grouped } from '../numbers.js';
import type { View } from '../view.js';

export function title({ plan }: View): Block[] {
  return [heading(1, plan.scenario), ...(plan.about === '' ? [] : [paragraph(plan.about, 'lead')])];
}

function distinct(values: readonly number[]): string {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  return sorted.length > 2
    ? `${grouped(sorted[0])} to ${grouped(sorted[sorted.length - 1])}`
    : sorted.map(grouped).join(' and ');
}

export function size({ plan, arms, cases }: View): Block {
  const { scenario } = plan.cases[0].market;
  const points = cases.points.length > 1 ? ` at ${counted(cases.points.length, 'point')}` : '';
  const replications = distinct(plan.cases.map((each) => each.replications));
  const lengths = distinct(plan.cases.map(({ market }) => market.scenario.length));
  const step = scenario.step === null ? '' : ` of ${writeNumber(scenario.step, 'duration', plan.currency)}`;
  const seeds = [...new Set(plan.cases.map(({ market }) => market.scenario.seed))].slice(0, 5).join(', ');
  return paragraph(
    `${counted(plan.runs, 'simulated run')}: ${counted(arms.length, 'arm')}${points}, ${replications} ` +
      `${replications === '1' ? 'replication' : 'replications'} of ${lengths} steps${step}, seed ${seeds}.`,
    'aside',
  );
}

const MOST_VALUES = 6;

function listed(values: readonly (string | null)[]): string {
  const texts = [...new Set(values.map((value) => value ?? 'absent'))];
  return texts.slice(0, MOST_VALUES).join('; ') + (texts.length > MOST_VALUES ? '; ...' : '');
}

function ruleEffects(view: View): Block[] {
  const cases = view.arms.map((arm) => view.cases.at(arm, view.firstPoint).plan);
  const rows = cases.flatMap(({ arm, regulation }) =>
    regulation.map(({ venue, what, written, in_force }) => [arm, venue, what, written, in_force]),
  );
  if (rows.length === 0) return [];
  const keepsMargin = cases.some(
    ({ market: { rules }, regulation }) =>
      rules.venue_response === 'keep_margin' && regulation.some(({ what }) => what !== 'tick'),
  );
  const assumption = keepsMargin
    ? ' A venue is assumed to keep its margin: when a rule cuts a fee or a rebate, it cuts the other side by as much, but not below zero.'
    : '';
  return [
    heading(3, 'What the rules do to each venue'),
    table(['arm', 'venue', 'what', 'as written', 'in force'], rows),
    paragraph(`For one share at the asset's starting price.${assumption}${view.atFirstPoint()}`, 'aside'),
  ];
}

export function ruleChanges(view: View): Block[] {
  const { results, cases } = view;
  const blocks = cases.proposals.map((arm): Block => {
    const changes = results.changes.filter((change) => change.arm === arm);
    if (changes.length === 0) return paragraph(`No rule or setting differs between baseline and ${arm}.`);
    const rows = [...new Set(changes.map(({ path }) => path))].map((path) => {
      const variants = changes.filter((change) => change.path === path);
      return [{ code: path }, listed(variants.map(({ before }) => before)), listed(variants.map(({ after }) => after))];
    });
    return table(['setting', 'baseline', arm], rows);
  });
  return section('What changes in the rules', [...blocks, ...ruleEffects(view)]);
}

export function cautions({ results }: View): Block[] {
  return section(
    'Read with care',
    results.notes.length === 0 ? [] : [{ kind: 'list', role: 'caution', items: results.notes.map(({ text }) => text) }],
  );
}

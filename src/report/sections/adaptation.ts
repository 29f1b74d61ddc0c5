/** What traders chose under each arm, whether that is an equilibrium, and each effect before and after they adapt. */
import type { Audit, Comparison } from '../../analysis/results.js';
import { BASELINE } from '../../language/source/outline.js';
import { pointKey, type AdaptationPlan, type RestPlan } from '../../plan/plan.js';
import { capitalised, listed } from '../../plan/words/phrases.js';
import { heading, list, paragraph, table, type Block, type Column, type Line } from '../document.js';
import { grouped } from '../numbers.js';
import { Scale } from '../scale.js';
import type { View } from '../view.js';
import { leadingMetrics } from './answer.js';
import { tableByPoint } from './by-point.js';
import { INTERVAL, movement } from './statements.js';

export const ADAPTATION = 'How traders adapt';

export const FINDINGS: Record<Audit['ending'], string> = {
  settled: 'equilibrium',
  edge: 'at the edge of its range',
  cycle: 'no equilibrium: a cycle',
  unsettled: 'no equilibrium: still moving',
  unmeasured: 'no equilibrium: not measured',
  no_cost: 'no equilibrium at any cost',
  inconclusive: 'too few runs to tell',
  unstable: 'no equilibrium: a gain remains',
};

function restAt(
  { rests }: AdaptationPlan,
  arm: string,
  { point, path }: Pick<RestPlan, 'point' | 'path'>,
): RestPlan | undefined {
  return rests.find((each) => each.arm === arm && each.path === path && pointKey(each.point) === pointKey(point));
}

function ruledOut({ between }: RestPlan, { terms }: View): string {
  const [low, high] = between.map((each) => each && terms.amounts(each));
  return [low && `above ${low}`, high && `below ${high}`].filter((part) => part).join(', ');
}

export function deviationInWords({ deviation }: Audit, { terms }: View): string {
  if (!deviation) return 'n/a';
  const to = terms.amounts(deviation.to ?? '');
  return { setting: `one uses ${to}`, entry: `entry, to ${to}`, exit: 'one leaves' }[deviation.kind];
}

function chosen(view: View, { choices, rests }: AdaptationPlan, most: number): Block[] {
  const money = Scale.of(view.plan.currency);
  const hasPlaces = view.cases.points.length > 1;
  return choices.flatMap(({ path, way, from, to, infers_cost }) => {
    const own = (view.results.audits ?? []).flatMap((audit, at) =>
      audit.path === path ? { audit, rest: rests[at] } : [],
    );
    const rows = own.slice(0, most).map(({ audit, rest }): Line[] => {
      const { value = null, low = null, high = null } = audit.deviation?.gain ?? {};
      return [
        view.armTitle(audit.arm) + (hasPlaces ? ` (${view.place(audit.point)})` : ''),
        view.terms.amounts(rest.label),
        FINDINGS[audit.ending],
        ruledOut(rest, view),
        money.level(audit.surplus),
        ...(way === 'free_entry' ? [money.level(rest.cost)] : []),
        deviationInWords(audit, view),
        money.change(value),
        money.interval(low, high),
      ];
    });
    const range = `from ${view.terms.amounts(from)} to ${view.terms.amounts(to)}`;
    const how =
      way === 'best_response'
        ? `It can take values ${range}, and moves until no single agent gains by using another.`
        : `It can be ${range}, and moves until one more agent would not cover its cost. ${infers_cost ? "That cost is inferred: it is what makes the baseline's count an equilibrium. " : ''}No other figure in this report takes that cost off.`;
    const titles = [
      'Arm',
      { title: 'Chosen', isNumeric: true, rank: 'key' as const },
      { title: 'Finding', rank: 'key' as const },
      { title: 'The search places it', rank: 'detail' as const },
      '>Surplus of one',
      ...(way === 'free_entry' ? ['>Cost of one'] : []),
      'Best deviation',
      '>Its gain',
      `>${INTERVAL}`,
    ];
    const more =
      own.length > most
        ? ` There is no room here for ${grouped(own.length - most)} more rows. All are in results.json.`
        : '';
    return [heading(3, capitalised(view.terms.setting(path))), paragraph(how + more), table(titles, rows)];
  });
}

function beforeAndAfter(view: View, arm: string, most: number): Block[] {
  const entries = view.headlineRows(view.results.unadapted, arm).map((before) => {
    const scale = view.scale(before.metric);
    const cells = (each?: Comparison): string[] => [
      scale.change(each?.difference ?? null),
      scale.interval(each?.low ?? null, each?.high ?? null),
    ];
    const after = view.comparison(arm, before.point, before.metric);
    return { metric: before.metric, place: view.place(before.point), lines: [[...cells(before), ...cells(after)]] };
  });
  // On a phone the figures come first, so each interval must say whose it is.
  const columns = ['Before', 'After'].flatMap((when): Column[] => [
    { title: `${when} they adapt`, isNumeric: true, rank: 'key' },
    { title: `${INTERVAL}, ${when.toLowerCase()}`, isNumeric: true, rank: 'detail' },
  ]);
  return [
    heading(3, `Effects of ${view.terms.arm(arm)}, before and after traders adapt`),
    ...tableByPoint(view, columns, entries, most),
  ];
}

/** `most` limits the lines of a table. */
export function adaptation(view: View, most: number): Block[] {
  const { adaptation: plan, robustness, attribution } = view.plan;
  if (!plan) return [];
  const method =
    'Traders first adapt to the baseline, and from there to each proposal. The search for their choices used other random draws than any figure here. ' +
    'The best deviation that it saw was then tried again. Money is for one agent and one run.';
  return [
    paragraph(method),
    ...chosen(view, plan, most),
    ...view.cases.proposals.flatMap((arm) => beforeAndAfter(view, arm, most)),
    ...list([
      ...(attribution ? ['“Which change does what” shares out the effects before traders adapt.'] : []),
      ...(robustness
        ? ["The sensitivity analysis keeps each arm's chosen values, and traders do not adapt anew in it."]
        : []),
    ]),
  ];
}

/** For under the answer. With one comparison it has the numbers, and otherwise it points to them. */
export function adaptationInBrief(view: View): Block[] {
  const { adaptation: plan } = view.plan;
  if (!plan) return [];
  const { proposals, points } = view.cases;
  const settings = listed(
    plan.choices.map(({ path }) => `the ${view.terms.setting(path)}`),
    3,
  );
  const costs = plan.choices.some(({ way }) => way === 'free_entry') ? ' All gains are before the cost of entry.' : '';
  if (proposals.length !== 1 || points.length > 1)
    return [paragraph(`This is after traders have adapted ${settings}. “${ADAPTATION}” has what they chose.${costs}`)];
  const [arm] = proposals;
  const moves = plan.choices.flatMap(({ path }) => {
    const [before, after] = [BASELINE, arm].map((each) => restAt(plan, each, { point: points[0], path })?.label);
    if (after === undefined) return [];
    const [from, to] = [before ?? after, after].map((label) => view.terms.amounts(label));
    return `the ${view.terms.setting(path)} ${before === after ? 'stays at' : before ? `goes from ${from} to` : 'settles at'} ${to}`;
  });
  const first = view.results.unadapted?.find(({ metric }) => metric === leadingMetrics(view)[0]);
  const earlier = first ? ` Before they adapt, the ${view.terms.metric(first.metric)} ${movement(view, first)}.` : '';
  return [
    paragraph(`This is after traders adapt${moves.length > 0 ? `: ${listed(moves, 3)}` : ''}.${earlier}${costs}`),
  ];
}

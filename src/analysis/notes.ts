/** What a reader should know before relying on a study's numbers. */
import { differences } from '../plan/differences.js';
import { describeCase, type Plan } from '../plan/plan.js';
import { unheeded, unheededMessage } from '../plan/reactions.js';
import type { CaseIndex } from './case-index.js';
import { arePaired } from './comparisons.js';
import { metricOf, type Comparison, type Note } from './results.js';
import { defined, isDominated } from './statistics.js';

const MOST_NAMED = 5;

function some(names: Iterable<string>): string {
  const all = [...new Set(names)];
  return all.slice(0, MOST_NAMED).join(', ') + (all.length > MOST_NAMED ? ` and ${all.length - MOST_NAMED} more` : '');
}

/** Things that can happen on a venue, each with the metric that shows it and what it means for the results. */
const SYMPTOMS: { code: string; metric: string; shows(value: number): boolean; text(venue: string): string }[] = [
  {
    code: 'no-trades',
    metric: 'trades',
    shows: (trades) => trades === 0,
    text: (venue) => `nothing traded on ${venue}. Metrics that need a trade are undefined there, and shown as n/a`,
  },
  {
    code: 'never-two-sided',
    metric: 'two_sided_time',
    shows: (share) => share === 0,
    text: (venue) => `one side of the book of ${venue} was always empty. Spreads are undefined there, and shown as n/a`,
  },
  {
    code: 'one-sided',
    metric: 'two_sided_time',
    shows: (share) => share > 0 && share < 0.95,
    text: (venue) => `one side of the book of ${venue} was empty over 5% of the time. Spreads cover only the rest`,
  },
  {
    code: 'dropped-orders',
    metric: 'dropped_volume',
    shows: (shares) => shares > 0,
    text: (venue) =>
      `market orders on ${venue} found too little to trade with, and their rest was dropped (see ${venue}.dropped_volume)`,
  },
  {
    code: 'rejected-orders',
    metric: 'rejected_orders',
    shows: (orders) => orders > 0,
    text: (venue) =>
      `${venue} refused orders priced at zero or less (see ${venue}.rejected_orders). Distances may be too large for the asset's price`,
  },
  {
    code: 'stalled',
    metric: 'unfilled_orders',
    shows: (orders) => orders >= 5,
    text: (venue) =>
      `${venue} ended with five or more orders unfilled in its queue (see ${venue}.unfilled_orders). It has stalled or cannot keep up, and its mean wait leaves those orders out`,
  },
  {
    code: 'beyond-limit',
    metric: 'trades_beyond_limit',
    shows: (trades) => trades > 0,
    text: (venue) =>
      `auctions on ${venue} filled orders at prices outside their limits, which no real venue allows (see ${venue}.trades_beyond_limit)`,
  },
  {
    code: 'self-trades',
    metric: 'self_trades',
    shows: (trades) => trades > 0,
    text: (venue) => `agents traded with themselves on ${venue} (see ${venue}.self_trades)`,
  },
];

function* aboutRuns(plan: Plan, cases: CaseIndex): Generator<Note> {
  const ended = cases.all.flatMap(({ result }) =>
    result.ended.map((run) => ({ ...run, where: describeCase(plan.sweep, result) })),
  );
  for (const { where, replication, step, reason } of ended.slice(0, MOST_NAMED)) {
    yield { code: 'run-ended', text: `In ${where}, replication ${replication} was ended at step ${step}: ${reason}.` };
  }
  if (ended.length > 0) {
    const text = `${ended.length} of ${plan.runs} runs were ended early and are left out. The other runs are kept, but they are the calmer ones, so their means understate the risk.`;
    yield { code: 'runs-left-out', text };
  }
  for (const venue of new Set(plan.cases.flatMap(({ market }) => market.venues.map(({ name }) => name)))) {
    for (const { code, metric, shows, text } of SYMPTOMS) {
      const counts = cases.all.map(
        ({ result }) => defined(metricOf(result, `${venue}.${metric}`)?.values ?? []).filter(shows).length,
      );
      const arms = cases.all.filter((_, index) => counts[index] > 0).map(({ result }) => result.arm);
      const runs = counts.reduce((sum, count) => sum + count, 0);
      if (runs > 0) yield { code, text: `In ${runs} of ${plan.runs} runs (${some(arms)}), ${text(venue)}.` };
    }
  }
}

function* aboutDesign(plan: Plan, cases: CaseIndex): Generator<Note> {
  if (plan.cases.some(({ replications }) => replications === 1)) {
    yield { code: 'one-replication', text: 'One replication gives no interval: any difference may be chance.' };
  }
  const otherPopulations: { arm: string; path: string }[] = [];
  for (const { baseline, proposal } of cases.pairs()) {
    const [before, after] = [baseline.plan.market, proposal.plan.market];
    const { arm } = proposal.plan;
    const changes = differences(before, after, plan.currency);
    const ignored = unheeded(before, after, changes);
    const populations = changes.filter(({ of, path }) => of === 'population' && /^[^.]+(\.count)?$/.test(path));
    if (ignored.length > 0) yield { code: 'no-reaction', text: unheededMessage(ignored) };
    if (!arePaired(before, after)) {
      yield {
        code: 'unpaired',
        text: `The seeds of baseline and ${arm} differ, so their runs cannot be paired. Intervals are Welch's, which are wider.`,
      };
    }
    if (before.scenario.length !== after.scenario.length) {
      yield {
        code: 'lengths-differ',
        text: `The runs of baseline and ${arm} differ in length. Counts, volumes and profits differ for that reason alone.`,
      };
    }
    otherPopulations.push(...populations.map(({ path }) => ({ arm, path })));
  }
  if (otherPopulations.length > 0) {
    const [arms, paths] = [
      some(otherPopulations.map(({ arm }) => arm)),
      some(otherPopulations.map(({ path }) => path)),
    ];
    yield {
      code: 'populations-differ',
      text: `The populations of ${arms} differ from the baseline's (${paths}). Effects come from that as well as from any rule.`,
    };
  }
}

function* aboutStatistics(plan: Plan, cases: CaseIndex, comparisons: readonly Comparison[]): Generator<Note> {
  const partly = comparisons
    .filter(({ dropped, difference }) => dropped > 0 && difference !== null)
    .map(({ metric }) => metric);
  const results = cases.all.flatMap(({ result }) =>
    Object.entries(result.metrics).map(([metric, { values }]) => ({ metric, values, ended: result.ended.length })),
  );
  const gaps = results.filter(
    ({ values, ended }) =>
      values.includes(null) && defined(values).length > 0 && defined(values).length < values.length - ended,
  );
  if (partly.length + gaps.length > 0) {
    const names = some(
      [...gaps.map(({ metric }) => metric), ...partly].sort(
        (a, b) => +plan.headline.includes(b) - +plan.headline.includes(a),
      ),
    );
    yield {
      code: 'undefined-runs',
      text: `Runs in which a metric is undefined were dropped from its mean and its comparison: ${names}.`,
    };
  }
  const dominated = [
    ...comparisons.filter(({ dominated }) => dominated).map(({ metric }) => metric),
    ...results
      .filter(({ metric, values }) => plan.headline.includes(metric) && isDominated(defined(values)))
      .map(({ metric }) => metric),
  ].filter((metric) => plan.headline.includes(metric));
  if (dominated.length > 0) {
    yield {
      code: 'dominated',
      text: `A few runs dominate the mean of ${some(dominated)}. Read the median beside it, and use more replications.`,
    };
  }
}

export function notesOn(plan: Plan, cases: CaseIndex, comparisons: readonly Comparison[]): Note[] {
  const remarks = plan.remarks.map((text) => ({ code: 'remark', text }));
  const notes = [
    ...remarks,
    ...aboutDesign(plan, cases),
    ...aboutRuns(plan, cases),
    ...aboutStatistics(plan, cases, comparisons),
  ];
  return [...new Map(notes.map((note) => [note.text, note])).values()];
}

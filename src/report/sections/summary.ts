/** A few plain sentences, made from the numbers. They name directions, and never call one good or bad. */
import type { Comparison } from '../../analysis/results.js';
import { defined, estimateMean, mean } from '../../analysis/statistics.js';
import { BASELINE } from '../../language/outline.js';
import { paragraph, type Block, type Line } from '../document.js';
import { counted, grouped, show, showBoth, showChange, showInterval, showPercent } from '../numbers.js';
import type { View } from '../view.js';

const MOST_SENTENCES = 8;

/** A percentage of a level that is negative, or that changes sign, would mislead. */
export function hasPercent({ baseline, proposal, relative }: Comparison): boolean {
  return relative !== null && (baseline ?? 0) > 0 && (proposal ?? 0) >= 0;
}

/** What an unclear verdict still tells, and what it would take to learn more. */
export function unclearAdvice(comparison: Comparison, unit: string): string {
  const { low, high, baseline, replications_needed: needed } = comparison;
  if (low === null || high === null) return 'There are too few runs to tell a change from chance.';
  const bound = (value: number): string =>
    showChange(value, unit) + (hasPercent(comparison) ? ` (${showPercent(value / (baseline ?? 1))})` : '');
  const ruledOut =
    low <= 0 && high >= 0
      ? `A change below ${bound(low)} or above ${bound(high)} is ruled out.`
      : `Its own interval, ${bound(low)} to ${bound(high)}, leaves out zero, but with so many metrics tested that could be chance.`;
  if (needed === null || needed > 1e6)
    return `${ruledOut} No practical number of replications would show so small an effect.`;
  return `${ruledOut} About ${grouped(needed)} replications would settle an effect of the size seen.`;
}

function atOnePoint(view: View, comparison: Comparison): Line {
  const { metric, verdict, difference, low, high } = comparison;
  const [name, unit] = [view.title(metric), view.unit(metric)];
  const [from, to] = showBoth(comparison.baseline, comparison.proposal, unit);
  if (difference === null) return `${name} cannot be compared: it is ${from} in the baseline and ${to} here.`;
  if (verdict === 'identical') return [`${name} is `, { strong: 'the same' }, ` in every run (${from} on average).`];
  if (verdict === 'unclear')
    return [
      `${name} shows `,
      { strong: 'no clear change' },
      ` (${from}, then ${to}). ${unclearAdvice(comparison, unit)}`,
    ];
  const percent = hasPercent(comparison) ? ` by ${showPercent(Math.abs(comparison.relative ?? 0)).slice(1)}` : '';
  const interval = showInterval(low, high, (value) => showChange(value, unit));
  return [
    `${name} `,
    { strong: `${verdict === 'higher' ? 'rises' : 'falls'}${percent}` },
    `, from ${from} to ${to} (95% interval of the change: ${interval}).`,
  ];
}

function overSweep(view: View, all: readonly Comparison[]): Line {
  const { metric } = all[0];
  const known = all.filter(({ difference }) => difference !== null);
  if (known.length === 0) return `${view.title(metric)} cannot be compared at any point.`;
  const words = { higher: 'higher', lower: 'lower', unclear: 'not clearly changed', identical: 'the same' };
  const counts = Object.entries(words).map(([verdict, word]) => ({
    word,
    count: known.filter((each) => each.verdict === verdict).length,
  }));
  const parts = counts
    .filter(({ count }) => count > 0)
    .map(({ word, count }) => `${word} at ${count === all.length ? 'all ' : ''}${count}`);
  const inPercent = known.every(hasPercent);
  const sizes = known.map((each) => (inPercent ? each.relative : each.difference) ?? 0).sort((a, b) => a - b);
  const range = showInterval(sizes[0], sizes[sizes.length - 1], (value) =>
    inPercent ? showPercent(value) : showChange(value, view.unit(metric)),
  );
  const rest =
    parts.length === 1 && counts.some(({ count }) => count === all.length)
      ? ' points'
      : ` of ${counted(all.length, 'point')}`;
  return [
    `${view.title(metric)} is `,
    { strong: parts.join(', ') },
    `${rest} of the sweep.${sizes.some((size) => size !== 0) ? ` The change runs from ${range}.` : ''}`,
  ];
}

function level(view: View, metric: string): Line {
  const [name, write] = [view.title(metric), (value: number): string => show(value, view.unit(metric))];
  if (view.isSwept) {
    const means = defined(view.cases.points.map((point) => mean(defined(view.values(BASELINE, point, metric))))).sort(
      (a, b) => a - b,
    );
    return means.length === 0
      ? `${name} is undefined.`
      : `${name} runs from ${write(means[0])} to ${write(means[means.length - 1])} over the sweep.`;
  }
  const estimate = estimateMean(defined(view.values(BASELINE, view.firstPoint, metric)));
  if (!estimate) return `${name} is undefined in every run.`;
  const interval = estimate.test ? ` (95% interval ${showInterval(estimate.test.low, estimate.test.high, write)})` : '';
  return [`${name} averages `, { strong: write(estimate.value) }, `${interval}.`];
}

export function summary(view: View): Block[] {
  const { proposals, points } = view.cases;
  const metrics = view.headline.slice(0, proposals.length > 2 ? MOST_SENTENCES / 2 : MOST_SENTENCES);
  if (proposals.length === 0)
    return [
      paragraph('In this simulated market:'),
      { kind: 'list', items: metrics.map((metric) => level(view, metric)) },
    ];
  return proposals.flatMap((arm): Block[] => {
    const items = metrics.flatMap((metric): Line[] => {
      const all = points.flatMap((point) => view.comparison(arm, point, metric) ?? []);
      return all.length === 0 ? [] : [view.isSwept ? overSweep(view, all) : atOnePoint(view, all[0])];
    });
    return [
      paragraph(['In this simulated market, under ', { strong: arm }, ' as against the baseline:']),
      { kind: 'list', items },
    ];
  });
}

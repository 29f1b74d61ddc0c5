/** Reruns the real reforms, and rewrites their table and chart in the docs, and the score that reports quote. */
import { readFileSync, writeFileSync } from 'node:fs';
import * as Plot from '@observablehq/plot';
import type { Comparison } from '../../src/analysis/results.js';
import type { RuleKind } from '../../src/report/sections/record.js';
import { capitalised } from '../../src/plan/words/phrases.js';
import { INK } from '../../src/report/charts/plot.js';
import { table, type Block } from '../../src/report/document.js';
import { toMarkdown } from '../../src/report/markdown.js';
import { fillMarked } from '../../tools/marked.js';
import { figure, OURS, rowPanel } from '../papers/chart.js';
import { studyOf } from '../support.js';
import { outcomeOf, outcomesOf, tally, type Outcome } from './score.js';

const PAGE = 'docs/history';
const MISSED = '#b3261e';

/** By file, with the name in the table and the kind of rule. */
const EPISODES: Record<string, [name: string, kind: RuleKind]> = {
  'tick-size-pilot': ['Tick Size Pilot', 'ticks'],
  decimals: ['Decimals', 'ticks'],
  'nasdaq-fees': ['Nasdaq', 'fees'],
  'toronto-rebates': ['Toronto', 'fees'],
  'canada-messages': ['Canada', 'fees'],
  'french-tax': ['France', 'taxes'],
  'taiwan-continuous': ['Taiwan', 'auctions'],
  'tsx-alpha': ['TSX Alpha', 'speed bumps'],
  'liffe-time-pro-rata': ['LIFFE', 'allocation'],
};

/** The stocks whose spreads are many ticks wide, each with its file and the metric that was observed. */
const WIDE_STOCKS = [
  ['tick-size-pilot', 'wide', 'consolidated.effective_spread'],
  ['decimals', 'small', 'consolidated.quoted_spread'],
] as const;
const COMPETITION = [0.5, 2];

type Row = Outcome & { episode: string; kind: RuleKind };

function signed(value: number, { isInPoints }: Outcome): string {
  const figure = (100 * value).toFixed(Math.abs(value) < 0.1 ? 1 : 0);
  return `${Number(figure) > 0 ? '+' : ''}${figure.replace('-0.0', '0.0')}${isInPoints ? ' points' : '%'}`;
}

function tableOf(rows: readonly Row[]): Block {
  const mark = (isRight?: boolean): string | { strong: string } =>
    isRight === undefined ? '' : isRight ? 'right' : { strong: 'missed' };
  return table(
    ['episode', 'measure', '>observed', '>predicted', '>95% confidence interval', 'direction', 'size', 'source'],
    rows.map((row) => [
      row.episode,
      capitalised(row.measure),
      row.observed,
      signed(row.predicted.value, row),
      `${signed(row.predicted.low, row)} to ${signed(row.predicted.high, row)}`,
      mark(row.hasDirection),
      mark(row.hasSize),
      row.source,
    ]),
  );
}

/** All in percent of the level before, on a scale that is logarithmic far from zero. */
function chartOf(rows: readonly Row[]): string {
  const marks = rows.map((row) => {
    const percent = (value: number): number => (100 * value) / (row.isInPoints ? row.level : 1);
    const { value, low, high } = row.predicted;
    const said = row.size === undefined ? ` (${row.observed})` : '';
    const observed = row.size ?? (row.observed === 'none' ? 0 : undefined);
    return {
      y: `${row.episode}: ${row.measure.toLowerCase()}${said}`,
      x: percent(value),
      x1: percent(low),
      x2: percent(high),
      observed: observed === undefined ? undefined : percent(observed),
      colour: row.hasDirection ? OURS : MISSED,
    };
  });
  const colour = { value: 'colour', scale: null };
  const title = 'Change after the reform, in percent of the level before';
  const panel = rowPanel(
    title,
    marks.map(({ y }) => y),
    {
      x: {
        type: 'symlog',
        constant: 10,
        domain: [-100, Math.max(...marks.map(({ x2, observed = 0 }) => Math.max(x2, observed)))],
        ticks: [-100, -30, -10, 0, 10, 30, 100, 300],
        tickFormat: 'd',
        grid: true,
        label: null,
        inset: 10,
      },
      marks: [
        Plot.ruleX([0], { stroke: INK }),
        Plot.ruleY(marks, { y: 'y', x1: 'x1', x2: 'x2', stroke: colour, strokeWidth: 2 }),
        Plot.dot(marks, { y: 'y', x: 'x', r: 3, fill: colour }),
        Plot.dot(marks, { y: 'y', x: 'observed', r: 4.5, stroke: INK, strokeWidth: 1.2 }),
      ],
    },
  );
  return figure(
    'Predicted and observed effects of real reforms',
    [panel],
    [
      { mark: '○', colour: INK, label: 'observed, where a size is known' },
      { mark: '●', colour: OURS, label: 'predicted in the right direction' },
      { mark: '●', colour: MISSED, label: 'predicted in the wrong direction, or under 5%' },
    ],
  );
}

/** The effect of the reform on one stock, with weaker and stronger competition among makers. Each market is fitted afresh. */
async function byCompetition([file, stock, metric]: (typeof WIDE_STOCKS)[number]): Promise<string[]> {
  const cells = [`${EPISODES[file][0]}, ${stock}`];
  for (const competition of COMPETITION) {
    const set = [`stock=${stock}`, `competition=${competition}`];
    const { plan, results } = await studyOf(`scenarios/history/${file}.mkt`, { set });
    const said = plan.expectations.find((each) => each.subject === metric && each.where[0]?.values[0] === stock)?.label;
    const outcome = outcomeOf(said ?? '', results.comparisons.find((row) => row.metric === metric) as Comparison);
    if (cells.length === 1) cells.push(outcome.measure, outcome.observed);
    cells.push(signed(outcome.predicted.value, outcome));
  }
  return cells;
}

const rows: Row[] = [];
for (const [file, [name, kind]] of Object.entries(EPISODES)) {
  const outcomes = outcomesOf(await studyOf(`scenarios/history/${file}.mkt`));
  rows.push(...outcomes.map((each) => ({ ...each, kind, episode: each.stock ? `${name}, ${each.stock}` : name })));
  console.log(`${file}: ${tally(outcomes).directions.join(' of ')} directions`);
}

const scored = rows.filter(({ isFurther }) => !isFurther);
const { directions, sizes } = tally(scored);
const score = `The reference market gets **${directions.join(' of ')} directions** right, and **${sizes.join(' of ')} sizes** within a factor of two.\n`;
const varied: string[][] = [];
for (const wide of WIDE_STOCKS) varied.push(await byCompetition(wide));
const titles = ['episode', 'measure', '>observed', ...COMPETITION.map((each) => `>competition = ${each}`)];
const texts = new Map([
  ['competition', toMarkdown([table(titles, varied)])],
  ['score', score],
  ['scored', toMarkdown([tableOf(scored)])],
  ['further', toMarkdown([tableOf(rows.filter(({ isFurther }) => isFurther))])],
]);
writeFileSync(
  `${PAGE}.md`,
  fillMarked(readFileSync(`${PAGE}.md`, 'utf8'), (name) => texts.get(name)),
);
writeFileSync(`${PAGE}.svg`, chartOf(scored));

const byKind = [...new Set(rows.map(({ kind }) => kind))].map((kind) => {
  const reforms = Object.values(EPISODES).filter(([, own]) => own === kind).length;
  return [kind, { reforms, ...tally(rows.filter((row) => row.kind === kind)) }] as const;
});
writeFileSync('src/report/sections/record.json', `${JSON.stringify(Object.fromEntries(byKind), null, 2)}\n`);
console.log(score);

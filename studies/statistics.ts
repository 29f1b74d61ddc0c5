/** Two experiments on the statistics, both on the tick-size example. docs/statistics.md has the results. */
import { compareCases } from '../src/analysis/comparisons.js';
import type { CaseResult } from '../src/analysis/results.js';
import { summarise } from '../src/analysis/tabulate.js';
import { show } from '../src/report/numbers.js';
import { printTable, studyOf } from './support.js';

const EXAMPLE = 'scenarios/examples/tick-size.mkt';
const RUNS = 24_000;

function slice(result: CaseResult, from: number, count: number): CaseResult {
  const metrics = Object.entries(result.metrics).map(
    ([name, { unit, values }]) => [name, summarise(unit, values.slice(from, from + count))] as const,
  );
  return { ...result, metrics: Object.fromEntries(metrics) };
}

/** Cuts many runs of one market into arms that share no run, and so differ only in their random streams. */
async function falseVerdicts(): Promise<void> {
  const { plan, results } = await studyOf(EXAMPLE, {
    replications: RUNS,
    set: ['length=1500', 'jumpers.chance=1%', 'main.tick=0.05'],
  });
  const rows = [3, 5, 20, 50].map((size) => {
    const comparisons = Array.from({ length: RUNS / size / 2 }, (_, index) =>
      [2 * index, 2 * index + 1].map((arm) => slice(results.cases[0], arm * size, size)),
    );
    const share = (isPaired: boolean, isAlarm: (row: ReturnType<typeof compareCases>[number]) => boolean): string =>
      show(
        comparisons.filter(([a, b]) => compareCases(a, b, isPaired).some(isAlarm)).length / comparisons.length,
        'fraction',
        1,
      );
    const hasVerdict = ({ verdict }: { verdict: string }): boolean => verdict === 'higher' || verdict === 'lower';
    return [
      String(size),
      show(comparisons.length, 'count'),
      share(true, hasVerdict),
      share(false, hasVerdict),
      share(true, ({ p }) => p !== null && p < 0.05),
    ];
  });
  console.log(
    `${Object.keys(results.cases[0].metrics).length} metrics, ${plan.cases[0].market.scenario.length} steps a run.\n`,
  );
  printTable(
    [
      '>replications',
      '>comparisons',
      '>any false verdict, paired',
      ">any false verdict, Welch's",
      ">paired, without Holm's correction",
    ],
    rows,
  );
}

async function pairing(): Promise<void> {
  const { results } = await studyOf(EXAMPLE);
  const [paired, unpaired] = [true, false].map((isPaired) =>
    compareCases(results.cases[0], results.cases[1], isPaired),
  );
  const rows = [
    'main.quoted_spread',
    'main.effective_spread',
    'main.inside_depth',
    'makers.participation',
    'makers.profit',
    'takers.profit',
  ].map((metric) => {
    const [narrow, wide] = [paired, unpaired]
      .map((list) => list.find((row) => row.metric === metric))
      .map((row) => ((row?.high ?? NaN) - (row?.low ?? NaN)) / 2);
    const { unit } = results.cases[0].metrics[metric];
    return [{ code: metric }, `±${show(narrow, unit)}`, `±${show(wide, unit)}`, (wide / narrow).toFixed(1)];
  });
  printTable(['metric', '>paired', '>unpaired', '>times narrower'], rows);
}

await pairing();
await falseVerdicts();

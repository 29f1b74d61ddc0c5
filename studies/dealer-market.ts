/** For each finding of Bruzzone and Dutton: our verdict, and how often one run of 100 trades would have shown it. */
import { CaseIndex } from '../src/analysis/case-index.js';
import { evaluate } from '../src/analysis/formulas.js';
import { metricOf } from '../src/analysis/results.js';
import { defined, mean, pairedDifferences } from '../src/analysis/statistics.js';
import { unitName } from '../src/analysis/tabulate.js';
import { show, showChange, showInterval } from '../src/report/numbers.js';
import { printTable, studyOf, valuesOf } from './support.js';

const EXPERIMENTS = 'scenarios/papers/dealer-market.mkt';
const QUORUMS = 'scenarios/papers/dealer-market-quorum.mkt';
/** Long enough for about 100 trades in the base market. */
const SHORT = { replications: 1000, set: ['length=36 min'] };

function shareOf(outcomes: readonly boolean[]): string {
  return show(outcomes.filter(Boolean).length / outcomes.length, 'fraction', 0);
}

const long = await studyOf(EXPERIMENTS);
const short = await studyOf(EXPERIMENTS, SHORT);
const cases = new CaseIndex(short.plan, short.results.cases);

const rows = long.plan.expectations.map(({ label, subject, claim, arms: [arm], unit, change }, index) => {
  const [{ passed, values, low, high }] = long.results.expectations[index].findings;
  const [before, after] = ['baseline', arm].map((name) =>
    evaluate(subject, cases.at(name, {}).result, SHORT.replications),
  );
  const [sign, bound] = [claim.kind === 'lower' ? -1 : 1, 'value' in claim ? claim.value : 0];
  const isReversed = sign * ((sign > 0 ? high : low) ?? 0) < sign * bound;
  const write = (value: number | null): string => (change ? showChange : show)(value, unitName(unit, 'USD'));
  const shown = (change ? pairedDifferences(before, after) : after).map(
    (value) => value !== null && sign * value > sign * bound,
  );
  return [
    label ?? '',
    passed ? 'holds' : isReversed ? 'reversed' : 'unclear',
    `${write(values[0])} (${showInterval(low, high, write)})`,
    shareOf(shown),
  ];
});
console.log(
  `A short run has ${show(mean(valuesOf(short.results.cases[0], 'main.trades')), 'count')} trades on average.\n`,
);
printTable(['the paper finds', 'with 400 full days', '>change (95% interval)', '>shown by one short run'], rows);

const quorums = (await studyOf(QUORUMS, SHORT)).results.cases;
const paths = (metric: string): number[][] =>
  Array.from({ length: SHORT.replications }, (_, run) =>
    defined(quorums.map((each) => metricOf(each, metric)?.values[run] ?? null)),
  );
const isOrdered = (path: number[], sign: number): boolean =>
  path.slice(1).every((value, at) => sign * value >= sign * path[at]) && path[0] !== path[3];
printTable(
  ['along quorums of 1, 2, 3 and 5', '>shown by one short run'],
  [
    ['queues grow', shareOf(paths('main.queue_length').map((path) => isOrdered(path, 1)))],
    [
      'price changes are U-shaped',
      shareOf(
        paths('main.mean_price_change').map(([one, two, three, five]) => Math.min(two, three) < Math.min(one, five)),
      ),
    ],
    [
      'continuity has no trend',
      shareOf(paths('main.continuity').map((path) => !isOrdered(path, 1) && !isOrdered(path, -1))),
    ],
  ],
);

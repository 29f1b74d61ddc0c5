/** Sets single runs of Collver's own program beside ten runs of ours on the same population. */
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { estimateMean } from '../src/analysis/statistics.js';
import { printTable, studyOf, valuesOf } from './support.js';

type Reference = Record<
  | 'population'
  | 'tick_cents'
  | 'sensitivity'
  | 'jumper_chance'
  | 'trades'
  | 'mean_spread_cents'
  | 'maker_participation_pct'
  | 'jumper_participation_pct',
  number
>;

const SEEDS = Array.from({ length: 10 }, (_, index) => index + 1);
const references = parse<Reference>(readFileSync('scenarios/papers/data/tick-size-reference-runs.csv'), {
  columns: true,
  cast: true,
});
const rows = [];
for (const reference of references) {
  const { population, tick_cents: tick, sensitivity, jumper_chance: chance } = reference;
  const set = [`providers.sensitivity=${sensitivity}`, `jumpers.chance=${chance}`];
  const { results } = await studyOf(
    'scenarios/papers/tick-size.mkt',
    { set, replications: 5 },
    `sweep { seed = [${SEEDS.join(', ')}] }`,
  );
  const cases = results.cases.filter(({ arm }) => (arm === 'baseline') === (tick === 1));
  const beside = (theirs: number, metric: string, decimals: number): string => {
    const { value = NaN, test } = estimateMean(cases.map((each) => 100 * valuesOf(each, metric)[population - 1])) ?? {};
    return `${theirs.toFixed(decimals)} / ${value.toFixed(decimals)} ± ${((test?.error ?? 0) * Math.sqrt(SEEDS.length)).toFixed(decimals)}`;
  };
  rows.push([
    ...[population, tick, sensitivity, `${100 * chance}%`].map(String),
    cases.every((each) => valuesOf(each, 'main.trades')[population - 1] === reference.trades) ? 'same' : 'DIFFERENT',
    beside(reference.mean_spread_cents, 'main.quoted_spread', 2),
    beside(reference.maker_participation_pct, 'makers.participation', 1),
    chance > 0 ? beside(reference.jumper_participation_pct, 'jumpers.participation', 1) : '',
  ]);
}
printTable(
  [
    '>population',
    '>tick, cents',
    '>sensitivity',
    '>jumper',
    'trades',
    '>spread, cents',
    ">maker's share, %",
    ">jumper's share, %",
  ],
  rows,
);

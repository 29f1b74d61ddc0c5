/** Reads an `adapt` block: what traders may change, and within which range. */
import { WAYS_TO_ADAPT, type WayToAdapt } from '../../catalogue/adapting.js';
import type { MarketPlan, PopulationPlan } from '../../catalogue/run-plan.js';
import { isSameData } from '../../catalogue/settings/data.js';
import { suggest } from '../../language/source/diagnostics.js';
import { LANGUAGE_LIMITS } from '../../language/source/limits.js';
import { MONEY, sameDimension } from '../../language/source/quantity.js';
import type { Entry, Expression, Span } from '../../language/source/syntax.js';
import { withChanges, type Arm } from '../read/arms.js';
import type { Draft } from '../read/case-reader.js';
import type { Change } from '../read/changes.js';
import { readIntervals, type Interval } from '../read/intervals.js';
import type { Place, Variants } from '../read/variants.js';
import { movedPopulation, placeBetween, populationIn, sharedSetting } from './deviant.js';

export interface Choice extends Interval {
  way: WayToAdapt;
  population: string;
  /** Of entry. Without it, the cost is inferred. */
  cost?: Expression;
}

const FORMS = 'Write `best_response(LOW to HIGH)`, or for a count `free_entry(LOW to HIGH, cost = MONEY)`.';

/** The population under the low end of the range, under the high end, and as written. Nothing if the arm lacks it. */
export function endsOf(
  { population, count, at }: Pick<Choice, 'population' | 'count' | 'at'>,
  arm: Arm,
  atPoint: readonly Change[],
  { reader }: Variants,
): PopulationPlan[] | undefined {
  const plans = [[at(0).change], [at(count - 1).change], []].map((changes) => {
    const { market } = reader.attempt(withChanges(arm, changes), atPoint);
    return market && populationIn(market, population);
  });
  return plans.includes(undefined) || isSameData(plans[0], plans[1]) ? undefined : (plans as PopulationPlan[]);
}

/** The index in the range of the value as written. It may lie outside, or between two. */
export function writtenIndex({ count }: Pick<Choice, 'count'>, [low, high, own]: PopulationPlan[]): number | undefined {
  const place = placeBetween(low, high, own);
  return place === undefined ? undefined : place * (count - 1);
}

function readCall(
  { value }: Entry,
  { evaluator }: Variants,
): (Pick<Choice, 'way' | 'cost'> & { range: Expression }) | undefined {
  const { diagnostics } = evaluator;
  const call = evaluator.follow(value);
  if (call.kind !== 'call') return evaluator.wrongType(call, '`best_response(...)` or `free_entry(...)`', FORMS);
  const way = call.name.text.toLowerCase() as WayToAdapt;
  if (!Object.hasOwn(WAYS_TO_ADAPT, way)) {
    const advice = suggest(call.name.text, Object.keys(WAYS_TO_ADAPT), FORMS);
    return diagnostics.error(
      'unknown-kind',
      call.name,
      `There is no way to adapt called \`${call.name.text}\`.`,
      advice,
    );
  }
  const [range, ...more] = call.args;
  if (!range || range.name) return diagnostics.error('missing-key', call, `\`${way}\` needs a range first.`, FORMS);
  const stray = more.find(
    ({ name }, at) => way !== 'free_entry' || at > 0 || (name && name.text.toLowerCase() !== 'cost'),
  );
  if (stray)
    return diagnostics.error('unknown-key', stray.name ?? stray.value, `\`${way}\` does not take this.`, FORMS);
  return { way, range: range.value, cost: more.at(0)?.value };
}

function checkCost(cost: Expression, { evaluator }: Draft): void {
  const quantity = evaluator.quantity(cost);
  if (!quantity || (sameDimension(quantity.dimension, MONEY) && quantity.amount.gte(0))) return;
  const message = 'The cost of entry must be an amount of money, and not negative.';
  evaluator.diagnostics.error('out-of-range', cost, message, 'Give it for one agent and one run, as in `cost = $2`.');
}

function checkInferable(choice: Choice, { changes }: Place, variants: Variants): void {
  const ends = endsOf(choice, variants.arms[0], changes, variants);
  const index = (ends && ends[2].count > 0 ? writtenIndex(choice, ends) : undefined) ?? -1;
  if (Math.abs(index - Math.round(index)) < 1e-6 && index >= 0 && index <= choice.count - 1) return;
  const message = `The cost can be inferred only if the baseline has some \`${choice.population}\`, and their count is in this range.`;
  variants.evaluator.diagnostics.error('conflict', choice.change.at, message, 'Give a `cost`, or change the range.');
}

/** Reports what keeps one population from making this choice. Otherwise it returns that population. */
function chooser(
  { path, change, count, at }: Interval,
  way: WayToAdapt,
  places: readonly Place[],
  variants: Variants,
): string | undefined {
  const { reader, arms, evaluator } = variants;
  const refuse = (message: string, hint: string): undefined =>
    evaluator.diagnostics.error('conflict', change.at, message, hint);
  const names = new Set<string | undefined>();
  for (const [arm, { changes }] of arms.flatMap((each) => places.map((place) => [each, place] as const))) {
    const drafts = [0, count - 1].map((index) => reader.attempt(withChanges(arm, [at(index).change]), changes));
    const [error] = drafts.flatMap(({ errors }) => errors);
    if (error) return refuse(`The range allows a market that cannot be run. ${error.message}`, 'Narrow the range.');
    const [low, high] = drafts.map(({ market }) => market as MarketPlan);
    if (isSameData(low, high)) continue;
    const name = movedPopulation(low, high);
    if (names.add(name).size > 1 || name === undefined)
      return refuse(
        `\`${path}\` must change one population and nothing else, since that population chooses it.`,
        'Name one of its settings, as in `makers.half_spread`. To try several values of a rule, use `sweep`.',
      );
    const [from, to] = [low, high].map((market) => populationIn(market, name) as PopulationPlan);
    if (way === 'free_entry' && from.count >= to.count)
      return refuse('`free_entry` moves the number of agents.', `Write \`${name}.count\`, or use \`best_response\`.`);
    const shared = way === 'best_response' ? sharedSetting(low, from, to) : undefined;
    if (shared)
      return refuse(
        `One agent cannot deviate in \`${name}.${shared}\`, which all agents of the population share.`,
        shared === 'count' ? 'Use `free_entry` for a count.' : 'Choose a number that may be drawn for each agent.',
      );
    if (low.asset.value === null)
      return refuse(
        'Agents adapt to their surplus, which is measured only where the `asset` has a `value`.',
        'Add `signal worth: fair_value { }`, and `value = worth` in the `asset` block.',
      );
  }
  return [...names][0];
}

/** `uncertain` are the ranges of the `uncertain` block. */
export function readChoices(variants: Variants, places: readonly Place[], uncertain: readonly Interval[]): Choice[] {
  const { reader, arms, evaluator, replications } = variants;
  const { diagnostics } = evaluator;
  const entries = reader.outline.adapt;
  const top = entries.at(0)?.path[0] as Span;
  if (entries.length > LANGUAGE_LIMITS.fittedParameters) {
    const message = `At most ${LANGUAGE_LIMITS.fittedParameters} values can adapt.`;
    return diagnostics.error('too-large', top, message, 'Fix some of them.') ?? [];
  }
  if (entries.length > 0 && replications < 2) {
    const message = 'One replication cannot tell a gain from chance, so traders could not adapt.';
    return diagnostics.error('conflict', top, message, 'Use at least 2 `replications`, and better 10 or more.') ?? [];
  }
  return entries.flatMap((entry): Choice[] => {
    const call = readCall(entry, variants);
    const interval = call && readIntervals([{ path: entry.path, value: call.range }], variants).at(0);
    if (!interval) return [];
    const others = [...arms.flatMap(({ own }) => own), ...uncertain.map(({ change }) => change)];
    const rival = others.find(({ key }) => key === interval.path);
    if (rival) {
      const related = [{ at: interval.change.at, message: 'It adapts here.' }];
      const message = `The traders choose \`${rival.key}\`, so it cannot also be set here.`;
      return diagnostics.error('conflict', rival.at, message, { hint: 'Remove one of the two.', related }) ?? [];
    }
    const population = chooser(interval, call.way, places, variants);
    if (population === undefined) return [];
    const choice = { ...interval, way: call.way, population, cost: call.cost };
    for (const place of choice.way === 'free_entry' ? places : []) {
      if (!call.cost) checkInferable(choice, place, variants);
      else for (const arm of arms) checkCost(call.cost, reader.read(arm, place.changes));
    }
    return [choice];
  });
}

/** Named parts of a run. Each has metrics of its own, and may have other rules in force. */
import type { PeriodPlan, ScenarioPlan, MarketPlan, VenuePlan } from './run-plan.js';
import { isSameData } from './settings/data.js';
import { steps, optional, word, flag } from './settings/declare.js';
import type { Form, Conflict } from './settings/params.js';
import { isLit } from './venue/off-book.js';

export const PERIOD: Form = {
  name: 'period',
  meaning:
    'A named part of each run, which gets metrics of its own. Any other line in it, such as `main.tick = $0.05`, sets a venue or the rules for as long as it lasts.',
  params: {
    from: steps('start of the period', 'When the period begins, counted from the start of the run.', {
      min: 0,
      default: 0,
    }),
    to: optional(
      steps('end of the period', 'When the period ends, counted from the start of the run.'),
      'the end of the run',
    ),
    resting_orders: word(
      'fate of resting orders',
      "What happens to resting orders when the period's rules come into force, and when they end.",
      {
        keep:
          'They stay in the book. An order whose price is not valid under a new tick moves away from the market to the ' +
          'next valid price, and joins the back of the queue there.',
        cancel: 'All are cancelled, on each venue that the change concerns.',
      },
      'keep',
    ),
    calm: flag(
      'status as the calm period',
      'Whether only this period is used to fit a `stock` and to check realism. Use it to keep a crash out of both.',
    ),
  },
};

export function endOf({ to }: PeriodPlan, { length }: ScenarioPlan): number {
  return Math.min(to ?? length, length);
}

export function calmPeriod({ periods }: MarketPlan): PeriodPlan | undefined {
  return periods?.find(({ calm }) => calm);
}

/** The metric by which a market is compared with a real one. */
export function whenCalm(metric: string, market: MarketPlan): string {
  const period = calmPeriod(market);
  return period ? `${metric}.${period.name}` : metric;
}

/** The market as it is in a period. */
export function during(market: MarketPlan, period?: PeriodPlan): MarketPlan {
  const phase = { ...market, ...period?.in_force };
  delete phase.periods;
  return phase;
}

/** The market as it is outside its periods, and then in each that changes it. */
export function phasesOf(market: MarketPlan): MarketPlan[] {
  return [market, ...(market.periods ?? []).flatMap((period) => (period.in_force ? during(market, period) : []))];
}

/** Why a setting of a venue or of the rules cannot change during a run. */
function fixedSetting(before: MarketPlan, after: MarketPlan): string | undefined {
  if (before.rules.consolidated_delay !== after.rules.consolidated_delay)
    return 'A change of `rules.consolidated_delay`';
  for (const [index, venue] of before.venues.entries()) {
    const other = after.venues[index];
    const key = (['opening', 'reference_price'] as const).find((each) => !isSameData(venue[each], other[each]));
    if (key) return `A change of \`${venue.name}.${key}\``;
    const isBook = (each: VenuePlan): boolean => isLit(each) && each.matching.kind !== 'dealer';
    const canChange =
      (isBook(venue) && isBook(other)) || (!isLit(venue) && venue.matching.kind === other.matching.kind);
    if (!canChange && !isSameData(venue.matching, other.matching)) return `This change of \`${venue.name}.matching\``;
  }
  return undefined;
}

export function* periodConflicts(market: MarketPlan): Generator<Conflict & { owner: string }> {
  const { scenario, periods = [] } = market;
  for (const period of periods) {
    const { name: owner, from, to, in_force } = period;
    const end = endOf(period, scenario);
    if (end <= Math.max(from, scenario.warmup)) {
      const [key, problem] =
        from >= scenario.length
          ? ['from', `begins after the run has ended at step ${scenario.length}`]
          : ['to', end <= from ? 'ends before it begins' : 'ends within the warm-up, and so has nothing to measure'];
      yield { owner, key, message: `This period ${problem}.`, hint: 'Change `from` or `to`.' };
    } else if (to !== null && to > scenario.length) {
      const message = `This period ends at step ${to}, after the run has ended at step ${scenario.length}.`;
      yield { owner, key: 'to', message, hint: 'Leave `to` out, or make the run longer.' };
    }
    if (period.calm && period !== calmPeriod(market))
      yield { owner, key: 'calm', message: 'Another period is marked `calm` too.', hint: 'Mark only one.' };
    if (!in_force) continue;
    const fixed = fixedSetting(market, during(market, period));
    if (fixed) {
      const hint =
        'Set it for the whole run. In a period, `matching` can change among `continuous`, `batch` and `sessions`.';
      yield { owner, key: '', message: `${fixed} cannot take effect during a run.`, hint };
    }
    const other = periods.find(
      (each) => each.name < owner && each.in_force && each.from < end && from < endOf(each, scenario),
    );
    if (other) {
      const message = `The periods \`${other.name}\` and \`${owner}\` overlap, and both change the rules.`;
      yield {
        owner,
        key: 'from',
        message,
        hint: 'End the one where the other begins, and repeat in the later what is to stay.',
      };
    }
  }
}

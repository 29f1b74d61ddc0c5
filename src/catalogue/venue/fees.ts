/** A venue's fee schedule, as a scenario states it. */
import { LIMITS } from '../limits.js';
import type { Amount, FeesPlan, Rates, Role } from '../run-plan.js';
import { bandConflicts, bandParams, rangeConflicts } from '../settings/bands.js';
import type { Settings } from '../settings/data.js';
import { listOf, money, nameOf, option, optional, share, steps, whole, word } from '../settings/declare.js';
import type { Conflict, Form, NumberSpec, Param, Params } from '../settings/params.js';

export const ROLES: readonly Role[] = ['maker', 'taker'];

function percentOf(name: string, meaning: string): Form {
  return { name, meaning, params: { part: share('percentage', 'The percentage.') } };
}

const OF_VALUE = percentOf('of_value', "A part of the trade's value. A plain percentage means the same.");
const OF_VOLUME = percentOf('of_volume', "A part of all venues' volume. A plain percentage means the same.");

/** Money for each share, or a percentage of the trade's value. */
export function rate(label: string, meaning: string, fallback?: number): Param<Amount> & NumberSpec {
  return { ...money(label, meaning, { default: fallback }), percent: OF_VALUE };
}

function rateParams(isOptional: boolean): Params {
  const declare = (label: string, meaning: string): Param =>
    isOptional ? optional(rate(label, meaning), 'the rate that would otherwise apply') : rate(label, meaning, 0);
  return {
    maker_fee: declare('maker fee', 'The fee that the resting order pays in a trade.'),
    maker_rebate: declare('maker rebate', 'The rebate that the resting order receives in a trade.'),
    taker_fee: declare('taker fee', 'The fee that the arriving order pays in a trade.'),
    taker_rebate: declare('taker rebate', 'The rebate that the arriving order receives in a trade.'),
  };
}

function sizeOf(amount: Amount | null): number {
  return typeof amount === 'number' ? amount : (amount?.part ?? 0);
}

function rateConflicts(settings: Settings): Conflict[] {
  const rates = settings as unknown as Rates;
  return ROLES.filter((role) => sizeOf(rates[`${role}_fee`]) > 0 && sizeOf(rates[`${role}_rebate`]) > 0).map(
    (role) => ({
      key: `${role}_fee`,
      other: `${role}_rebate`,
      message: `The ${role} has both a fee and a rebate.`,
      hint: 'Give only the net amount, and set the other to zero.',
    }),
  );
}

const BANDS = bandParams('Rates for one range of prices.', rateParams(true), true, rateConflicts);

function layer(name: string, meaning: string, params: Params): Form {
  return {
    name,
    meaning,
    params: { ...params, ...rateParams(true), ...BANDS },
    conflicts: (settings) => [...rateConflicts(settings), ...bandConflicts(settings)],
  };
}

function threshold(label: string, meaning: string): NumberSpec {
  return { ...whole(label, meaning, { min: 0, max: LIMITS.number }), percent: OF_VOLUME };
}

const TIER = layer('tier', 'Rates for an agent whose volume in the previous period was in this range.', {
  from: threshold(
    'start of the tier',
    'The smallest volume that qualifies for the tier, either in shares or as a percentage of the volume of all venues.',
  ),
  to: optional(threshold('end of the tier', 'The volume at which the next tier begins.'), 'where the next begins'),
});

const OWN_RATES = layer('rates', 'Rates for one population.', {
  population: nameOf('population', 'group of traders', 'The population to which these rates apply.'),
});

function tierConflicts({ tiers, tier_period }: FeesPlan): Conflict[] {
  if (tiers.length === 0) return [];
  const last = tiers.length - 1;
  const odd = tiers.findIndex(({ from, to }) =>
    [from, to].some((edge) => sizeOf(edge) > 0 && typeof edge !== typeof tiers[last].from),
  );
  if (odd >= 0) {
    return [
      {
        key: `tiers/${odd}`,
        other: `tiers/${last}`,
        message: 'These tiers mix shares with percentages.',
        hint: 'Use one or the other throughout.',
      },
    ];
  }
  const conflicts = rangeConflicts(
    'tiers',
    'tier',
    tiers.map(({ from, to }) => ({ from: sizeOf(from), to: to === null ? null : sizeOf(to) })),
  );
  if (tiers[last].to !== null)
    conflicts.push({
      key: `tiers/${last}`,
      message: 'There is a gap above the last tier.',
      hint: 'Leave out its `to`.',
    });
  if (tier_period === null)
    conflicts.push({
      key: 'tiers',
      message: 'Tiers need a period over which volume is counted.',
      hint: 'Add, for example, `tier_period = 5_000 steps`.',
    });
  return conflicts;
}

function populationConflicts({ populations }: FeesPlan): Conflict[] {
  return populations.flatMap(({ population }, index) => {
    const first = populations.findIndex((other) => other.population === population);
    const message = `\`${population}\` has two sets of rates.`;
    return first < index
      ? [{ key: `populations/${index}`, other: `populations/${first}`, message, hint: 'Merge them.' }]
      : [];
  });
}

export const FEES: Form = {
  name: 'fees',
  label: 'fee schedule',
  meaning:
    "The fees that a venue charges and the rebates that it pays. A population's own rates take precedence over " +
    'those of a volume tier, and both take precedence over the general rates.',
  params: {
    ...rateParams(false),
    cancel_fee: money('cancellation fee', 'The charge for each order that is cancelled or expires.', { default: 0 }),
    ...BANDS,
    tiers: listOf(option('table of volume tiers', 'Rates that depend on volume, from the lowest tier up.', [TIER]), {
      default: [],
    }),
    tier_period: optional(
      steps(
        'period of the volume tiers',
        "The length of a billing period. An agent's volume in one period sets its tier for the next.",
      ),
      'none',
    ),
    tier_volume: word(
      'volume that counts for the tiers',
      "Which of an agent's volume on this venue counts towards its tier.",
      {
        added: 'The shares that it traded as maker.',
        removed: 'The shares that it traded as taker.',
        all: 'All the shares that it traded.',
      },
      'added',
    ),
    populations: listOf(option('table of special rates', 'Special rates for particular populations.', [OWN_RATES]), {
      default: [],
    }),
  },
  conflicts(settings) {
    const plan = settings as unknown as FeesPlan;
    return [
      ...rateConflicts(settings),
      ...bandConflicts(settings),
      ...tierConflicts(plan),
      ...populationConflicts(plan),
    ];
  },
};

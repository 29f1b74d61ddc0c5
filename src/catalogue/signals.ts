/** Random processes that populations share. */
import { listOf, money, nameOf, option, perOrder, real, share, steps } from './settings/declare.js';
import { declareForm, type Conflict, type Param } from './settings/params.js';

/** Which way order flow leans. */
export interface Pressure {
  /** The chance, in this step, that an order is a buy. */
  chanceOfBuy(now: number): number;
  /** How far that chance is from a half, in its own long-run standard deviations. */
  imbalance(now: number): number;
}

/** What the asset is worth, as those who follow the signal see it. */
export interface FairValue {
  value(now: number): number;
}

const buyPressure = declareForm({
  name: 'buy_pressure',
  meaning:
    'The probability q that an order is a buy. It starts at one half. In each step it rises with probability 1 - ' +
    'q and otherwise falls, so it wanders but keeps returning to one half (Preis and others, 2007, as used by ' +
    'Collver, 2017).',
  params: {
    move: real('step of buying pressure', 'How much the probability of a buy changes in one step.', {
      above: 0,
      max: 0.5,
      default: 0.001,
    }),
  },
});

const shock = declareForm({
  name: 'shock',
  phrase: 'a move of {by} after {at}',
  meaning: 'A sudden change in the fair value at a set time.',
  params: {
    at: steps('time of the shock', 'When the value changes.'),
    by: share('size of the shock', 'The change, as a percentage of the value. Write a fall with a minus sign.', {
      above: -1,
      max: 10,
    }),
  },
});

const fairValue = declareForm({
  name: 'fair_value',
  meaning:
    "The fundamental value of the asset. It starts at the asset's price. It can wander, jump on news, and move " +
    'with the trades of informed agents. Quotes that lag behind it can be picked off.',
  params: {
    volatility: money('volatility of the value', "The standard deviation of the value's random move in one step.", {
      default: 0,
    }),
    reversion: share(
      'reversion of the value',
      "How strongly the value returns to the asset's starting price. It closes this fraction of the gap in each step.",
      { default: 0 },
    ),
    jump_chance: share('chance of news', 'The chance, in each step, that news makes the value jump.', { default: 0 }),
    jump_size: perOrder(
      money('size of news', 'The size of a jump, which is up or down with equal chance.', { default: 0 }),
    ),
    shocks: listOf(option('set of shocks to the value', 'Changes in the value that happen at set times.', [shock]), {
      default: [],
    }),
    burstiness: real(
      'burstiness of news',
      "How much the rate of news varies over time, as the standard deviation of the rate's logarithm. The average rate is not affected.",
      { max: 5, default: 0 },
    ),
    burst_chance: share('chance of a new rate of news', 'The chance, in each step, that a new rate of news is drawn.', {
      default: 0,
    }),
    impact: money(
      'impact of informed trades',
      'How far the value moves when informed agents buy `impact_size` shares in one step. The move grows with the square root of the number of shares.',
      { default: 0 },
    ),
    impact_size: real('reference size for impact', 'The number of shares that moves the value by `impact`.', {
      above: 0,
      default: 1,
    }),
    moved_by: listOf(
      nameOf('population', 'list of informed traders', 'The informed populations, whose trades move the value.'),
      {
        default: [],
        distinct: true,
      },
    ),
    foreseen: share(
      'foreseen share of order flow',
      'The fraction of the recent impact of trades that the market expects to continue. It is subtracted from the ' +
        'impact of the next trades, so that a large order sent in pieces does not make the value trend.',
      { default: 0 },
    ),
  },
  conflicts({ jump_chance, jump_size, burstiness, burst_chance, impact, moved_by }): Conflict[] {
    const lacks = (key: string, other: string): Conflict => ({
      key,
      message: `\`${key}\` does nothing without \`${other}\`.`,
      hint: `Add \`${other}\`, or leave \`${key}\` out.`,
    });
    return [
      ...(jump_chance !== 0 && jump_size === 0 ? [lacks('jump_chance', 'jump_size')] : []),
      ...(burstiness !== 0 && burst_chance === 0 ? [lacks('burstiness', 'burst_chance')] : []),
      ...(impact !== 0 && Array.isArray(moved_by) && moved_by.length === 0 ? [lacks('impact', 'moved_by')] : []),
    ];
  },
});

export const SIGNAL_KINDS = [buyPressure, fairValue];

export function fairValueSignal(
  label = 'fair value',
  meaning = 'The `fair_value` signal that it follows.',
): Param<FairValue> {
  return nameOf('signal', label, meaning, fairValue.name) as Param as Param<FairValue>;
}

/** Limits on the ratio of an agent's orders to its trades. */
import { LIMITS } from '../limits.js';
import type { MarketPlan } from '../run-plan.js';
import type { Settings } from '../settings/data.js';
import { listOf, money, option, optional, real, steps, whole, word } from '../settings/declare.js';
import { declareForm, needsDay, type Conflict, type Param } from '../settings/params.js';

type Counting = 'rts_9' | 'borsa_italiana';

function shared(counting: Counting): Record<'ratio' | 'allowance', Param<number>> & {
  counting: Param<Counting>;
  period: Param<number | null>;
} {
  return {
    ratio: whole(
      'limit on the order-to-trade ratio',
      'The highest order-to-trade ratio that is allowed without a fee or a refusal. An agent with no trades is treated as having one.',
    ),
    counting: word(
      'way of counting orders',
      'How the ratio is counted.',
      {
        rts_9:
          "As in the EU's RTS 9. Orders and cancels count once, and replaces twice. The total is divided by the number " +
          'of orders that have traded, and 1 is subtracted.',
        borsa_italiana: 'The number of orders and replaces, divided by the number of trades.',
      },
      counting,
    ),
    allowance: whole(
      'allowance of orders',
      'The number of messages that an agent may send in each period whatever its ratio. They are counted as `counting` says.',
      { min: 0, max: LIMITS.number, default: 0 },
    ),
    period: optional(
      steps(
        'period of the order-to-trade ratio',
        'The length of each period. The counts of orders and trades start again from zero in the next.',
      ),
      'a `day`',
    ),
  };
}

function needsPeriod({ period }: Settings, { scenario }: MarketPlan): Conflict[] {
  return period === null ? needsDay(scenario.day, 'order_to_trade', 0) : [];
}

const surcharge = declareForm({
  name: 'surcharge',
  phrase: '{fee} from {times} times the limit',
  meaning: "A higher fee. Once an agent reaches it, it applies to all of that agent's excess orders.",
  params: {
    times: real(
      'start of the surcharge',
      'The higher fee applies once an agent has sent this multiple of the orders that it may send free of charge.',
      {
        above: 1,
      },
    ),
    fee: money('fee for an order in excess', 'The higher fee for each order in excess.'),
  },
});

export const excessFee = declareForm({
  name: 'excess_fee',
  label: 'a fee on excess orders',
  phrase: 'a fee of {fee} for each order beyond {ratio} a trade',
  meaning:
    'An agent pays a fee for each order that it sends to the venue in excess of a set number of orders for each of its trades there.',
  params: {
    fee: money('fee for an order in excess', 'The fee for each order in excess.'),
    ...shared('borsa_italiana'),
    surcharges: listOf(
      option('higher fee', 'Higher fees for agents that are far above the ratio, listed from the lowest up.', [
        surcharge,
      ]),
      { default: [] },
    ),
    most: optional(
      money('greatest fee in a period', 'The most that an agent pays in these fees in one period.'),
      'no limit',
    ),
  },
  conflicts({ surcharges }): Conflict[] {
    const starts = (surcharges as Settings[]).map(({ times }) => times as number);
    const at = starts.findIndex((times, index) => times <= starts[index - 1]);
    const message = 'This surcharge does not begin above the one before.';
    return at < 0 ? [] : [{ key: `surcharges/${at}`, message, hint: 'List them from the lowest `times` up.' }];
  },
  conflictsIn: needsPeriod,
});

export const ratioCap = declareForm({
  name: 'ratio_cap',
  label: 'a cap',
  phrase: 'a cap of {ratio}',
  meaning:
    'The venue refuses any order or replace that would take an agent above a set order-to-trade ratio. It never refuses a cancel.',
  params: {
    ...shared('rts_9'),
    volume_ratio: optional(
      whole(
        'limit on the order-to-trade ratio by volume',
        "A second cap, by volume. This ratio is the shares in an agent's messages divided by the shares that it has " +
          'traded, less 1. The agent is treated as having traded at least the size of the present order.',
      ),
      'none',
    ),
  },
  conflictsIn: needsPeriod,
});

export const RATIO_LIMITS = [excessFee, ratioCap];

export const ORDER_TO_TRADE = optional(
  option(
    'rule on the order-to-trade ratio',
    "A fee or a cap on the ratio of each agent's orders to its trades.",
    RATIO_LIMITS,
  ),
  'none',
);

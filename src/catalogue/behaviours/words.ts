/** All that a behaviour can see and work out. The compiler, the editor's help and the manual are made from these tables. */
import type { Sort } from './program.js';

/** The kinds of rule to which behaviour can respond. */
export const RULES = [
  'tick',
  'matching',
  'allocation',
  'maker_fee',
  'taker_fee',
  'cancel_fee',
  'tax',
  'resting_time',
  'order_fee',
  'order_cap',
  'halts',
  'short_sales',
  'round_lot',
  'duty',
  'dark',
  'retail_auction',
] as const;
export type Rule = (typeof RULES)[number];

/** `any` stands for one unit, which all that are marked so must share. */
export type Operand = Sort | 'any';

export interface Operation {
  meaning: string;
  /** Without them it is written with no brackets. */
  args?: Readonly<Record<string, Operand>>;
  gives: Operand;
  /** How it is written, if not by its own name. Several operations may share a word, and differ in their units. */
  written?: string;
  /** It depends only on its arguments. */
  isPure?: true;
  /** Where it can be used, if not in every handler. */
  only?: 'fill' | 'request' | 'metric';
  /** A behaviour that reads it reacts to these rules. */
  reactsTo?: readonly Rule[];
}

function sees(gives: Sort, meaning: string, ...reactsTo: Rule[]): Operation {
  return { meaning, gives, reactsTo };
}

function pure(args: Operation['args'], gives: Operand, meaning: string): Operation {
  return { meaning, args, gives, isPure: true };
}

function onGrid(args: Operation['args'], meaning: string, written?: string): Operation {
  return { meaning, args, gives: 'money', written, reactsTo: ['tick'] };
}

/** The venue is the one that the agent was dealt, or in this event the one to which it has last routed. */
export const VIEW = {
  now: sees('steps', 'The current time, as the number of the step.'),
  day: sees('steps', "The scenario's `day`, or `none`."),
  start_price: sees('money', "The asset's price at the start."),
  bid: sees('money', "The venue's best bid, or `none`.", 'tick'),
  ask: sees('money', "The venue's best ask, or `none`.", 'tick'),
  bid_size: sees('number', "The shares at the venue's best bid, or 0."),
  ask_size: sees('number', "The shares at the venue's best ask, or 0."),
  midpoint: sees('money', 'Halfway between `bid` and `ask`, or `none`.', 'tick'),
  last_price: sees('money', "The price of the venue's last trade, or `start_price` before the first.", 'tick'),
  reference_price: sees('money', "The venue's reference price: by default `midpoint`, or else `last_price`.", 'tick'),
  price_ago: {
    ...sees(
      'money',
      'The reference price as it was `span` ago, at the end of that step, or `none` if the run had not yet begun.',
      'tick',
    ),
    args: { span: 'steps' },
  },
  tick: sees('money', "The venue's tick at `last_price`.", 'tick'),
  best_bid: sees('money', 'The best bid on any venue, or `none`.', 'tick'),
  best_ask: sees('money', 'The best ask on any venue, or `none`.', 'tick'),
  locks_are_allowed: sees('condition', "Whether a quote may lock another venue's."),
  round_lot: sees('number', 'The `round_lot` in force.', 'round_lot'),
  protected_bid: sees('money', 'The best bid for a round lot on any venue, or `none`.', 'tick', 'round_lot'),
  protected_ask: sees('money', 'The best ask for a round lot on any venue, or `none`.', 'tick', 'round_lot'),
  market_volume: sees('number', 'The shares that all venues have traded so far.'),
  venue_trades: sees('number', "The number of the venue's trades so far."),
  venue_volume: sees('number', 'The shares that the venue has traded so far.'),
  venue_market_orders: sees('number', 'The market orders that the venue has had so far.'),
  in_auction: sees('condition', "Whether the venue's orders now wait for an auction.", 'matching', 'halts'),
  is_halted: sees('condition', 'Whether the venue is halted or, if dark, suspended.', 'halts'),
  lower_limit: sees(
    'money',
    'The lowest price at which the bands, limits and ranges in force let it trade, or `none`.',
    'halts',
  ),
  upper_limit: sees(
    'money',
    'The highest price at which the bands, limits and ranges in force let it trade, or `none`.',
    'halts',
  ),
  shorts_are_tested: sees(
    'condition',
    'Whether a short sale of its own must now be priced above the best bid.',
    'short_sales',
  ),
  has_dark_venue: sees('condition', 'Whether its population has a dark venue that is not suspended.', 'dark'),
  auction_time: sees('steps', "The step of the venue's latest auction, or 0.", 'matching'),
  auction_price: sees('money', "The price of the venue's latest auction, or `none`.", 'matching'),
  position: sees('number', 'The shares that the agent holds. It is negative when the agent is short.'),
  tentative_position: sees(
    'number',
    'Its `position` with the fills that it would get if the coming auctions were held now.',
    'matching',
  ),
  profit: sees('money', 'Its cash, after fees, plus its position at `last_price`.'),
  my_bids: sees(
    'number',
    'The shares that it has sent to buy and, as far as it knows, has not had filled or cancelled.',
  ),
  my_asks: sees(
    'number',
    'The shares that it has sent to sell and, as far as it knows, has not had filled or cancelled.',
  ),
  my_bid: sees('money', 'The highest price of its open bids, other than pegs and stops, or `none`.'),
  my_ask: sees('money', 'The lowest price of its open asks, other than pegs and stops, or `none`.'),
  maker_cost: {
    ...sees(
      'money',
      'The fee, commission and tax that it would bear on one share as maker. A rebate is negative.',
      'maker_fee',
      'tax',
    ),
    args: { side: 'side', price: 'money' },
  },
  taker_cost: {
    ...sees(
      'money',
      'The fee, commission and tax that it would bear on one share as taker. A rebate is negative.',
      'taker_fee',
      'tax',
    ),
    args: { side: 'side', price: 'money' },
  },
  cancel_cost: sees('money', 'What it would pay to cancel an order.', 'cancel_fee'),
  order_cost: sees('money', "What one more order would cost it under the venue's `excess_fee`.", 'order_fee'),
  orders_allowed: sees('number', "The orders that the venue's `ratio_cap` still lets it send, or `none`.", 'order_cap'),
  venue_resting_time: sees('steps', 'The `minimum_resting_time`, or 0.', 'resting_time'),
  my_latency: sees('steps', 'Its latency to the venue.'),
  duty_size: sees(
    'number',
    'The shares that its duty on the venue asks for, or `none` if it has no duty there.',
    'duty',
  ),
  duty_price: {
    ...sees(
      'money',
      'The worst price on that side at which a new quote would meet its duty to quote, or `none`.',
      'duty',
    ),
    args: { side: 'side' },
  },
  duty_spread: sees('money', 'The widest spread that the duty allows, or `none`.', 'duty'),
  duty_stake: sees(
    'money',
    'The sum of the reward and the penalty for one period of its duty to quote, or `none`.',
    'duty',
  ),
  duty_period: sees('steps', 'The length of one period of its duty to quote, or `none`.', 'duty'),
  duty_slack: sees(
    'steps',
    'How much longer it may go without the required quotes in this period. It is negative once the duty is missed.',
    'duty',
  ),
  shares_ahead: {
    ...sees(
      'number',
      'The shares on all venues that would trade before an order placed now at that price on the venue.',
      'allocation',
      'taker_fee',
    ),
    args: { side: 'side', price: 'money' },
  },
  my_shares_ahead: {
    ...sees(
      'number',
      'The shares on all venues that would trade before its own best order on that side, or `none`.',
      'allocation',
      'taker_fee',
    ),
    args: { side: 'side' },
  },
  'fill.price': { ...sees('money', 'The price of the fill.', 'tick'), only: 'fill' },
  'fill.size': { ...sees('number', 'The shares of the fill.'), only: 'fill' },
  'fill.side': { ...sees('side', '`buy` or `sell`.'), only: 'fill' },
  'fill.time': { ...sees('steps', 'The step of the trade, which with latency is before `now`.'), only: 'fill' },
  'fill.is_late': {
    ...sees('condition', 'Whether it had already sent a cancel for the order.', 'resting_time'),
    only: 'fill',
  },
  'request.side': {
    ...sees('side', 'The side of the order that is up for auction.', 'retail_auction'),
    only: 'request',
  },
  'request.size': {
    ...sees('number', 'The number of shares in the order that is up for auction.', 'retail_auction'),
    only: 'request',
  },
  volume: { ...sees('number', 'The shares that the population bought and sold.'), only: 'metric' },
  trades: { ...sees('number', 'The number of its trades.'), only: 'metric' },
  charges: { ...sees('money', 'The fees, commission and tax that it bore.'), only: 'metric' },
} satisfies Record<string, Operation>;

const PAIR = { a: 'any', b: 'any' } as const;
const TICKS = { price: 'money', ticks: 'number' } as const;

/** Each gives `none` if an argument is `none`, unless its meaning says otherwise. */
export const FUNCTIONS = {
  if: pure(
    { condition: 'condition', then: 'any', otherwise: 'any' },
    'any',
    'The second argument if the first holds, and otherwise the third.',
  ),
  exists: pure({ value: 'any' }, 'condition', 'Whether the value is not `none`.'),
  either: pure({ value: 'any', fallback: 'any' }, 'any', 'The value, or if that is `none` the fallback.'),
  min: pure(PAIR, 'any', 'The smaller of the two values.'),
  max: pure(PAIR, 'any', 'The larger of the two values.'),
  at_most: pure(
    { value: 'any', limit: 'any' },
    'any',
    'The value, or the limit if the value is above it. A limit of `none` is no limit.',
  ),
  at_least: pure(
    { value: 'any', limit: 'any' },
    'any',
    'The value, or the limit if the value is below it. A limit of `none` is no limit.',
  ),
  abs: pure({ value: 'any' }, 'any', 'The value without its sign.'),
  sign: pure({ value: 'any' }, 'number', '1 if the value is positive, -1 if it is negative, and otherwise 0.'),
  remainder: pure(PAIR, 'any', 'The remainder when `a` is divided by `b`.'),
  round: pure({ value: 'any' }, 'any', 'The nearest whole number, or whole number of steps.'),
  round_down: pure({ value: 'any' }, 'any', 'The value rounded down to a whole number, or a whole number of steps.'),
  round_up: pure({ value: 'any' }, 'any', 'The value rounded up to a whole number, or a whole number of steps.'),
  round_price: onGrid({ price: 'money' }, "The nearest price that is valid under the venue's tick.", 'round'),
  round_price_down: onGrid({ price: 'money' }, "The price rounded down to the venue's tick.", 'round_down'),
  round_price_up: onGrid({ price: 'money' }, "The price rounded up to the venue's tick.", 'round_up'),
  below: onGrid(
    TICKS,
    'The next valid price below this one or, with `ticks`, the price that many ticks lower. It is never negative.',
  ),
  above: onGrid(TICKS, 'The next valid price above this one or, with `ticks`, the price that many ticks higher.'),
  ticks_between: {
    ...onGrid(
      { from: 'money', to: 'money' },
      'The number of ticks by which the second price is above the first, after both are rounded down to the tick.',
    ),
    gives: 'number',
  },
  sqrt: pure({ value: 'number' }, 'number', 'The square root.'),
  exp: pure({ value: 'number' }, 'number', 'The number e raised to the power of the value.'),
  ln: pure({ value: 'number' }, 'number', 'The natural logarithm.'),
  power: pure(
    { base: 'number', exponent: 'number' },
    'number',
    'The base, which must be positive, raised to the power of the exponent.',
  ),
  log_return: pure(
    { from: 'money', to: 'money' },
    'number',
    'The natural logarithm of the second price divided by the first.',
  ),
} satisfies Record<string, Operation>;

/** The compiler has rules of its own for the units of these. A comparison with `none` does not hold. */
export const OPERATORS = {
  '+': pure(PAIR, 'any', 'The sum.'),
  '-': pure(PAIR, 'any', 'The difference.'),
  '*': pure(PAIR, 'any', 'The product.'),
  '/': pure(PAIR, 'any', 'The quotient.'),
  negate: pure({ value: 'any' }, 'any', 'The value with the other sign.'),
  '=': pure(PAIR, 'condition', 'Equal.'),
  '!=': pure(PAIR, 'condition', 'Not equal.'),
  '<': pure(PAIR, 'condition', 'Less.'),
  '<=': pure(PAIR, 'condition', 'At most.'),
  '>': pure(PAIR, 'condition', 'More.'),
  '>=': pure(PAIR, 'condition', 'At least.'),
  and: pure({ a: 'condition', b: 'condition' }, 'condition', 'Both. The second is looked at only if the first holds.'),
  or: pure({ a: 'condition', b: 'condition' }, 'condition', 'Either. The second is looked at only if the first fails.'),
  not: pure({ a: 'condition' }, 'condition', 'The opposite.'),
} satisfies Record<string, Operation>;

export type OperationName = keyof typeof VIEW | keyof typeof FUNCTIONS | keyof typeof OPERATORS;
export const OPERATIONS: ReadonlyMap<string, Operation> = new Map(
  Object.entries({ ...VIEW, ...FUNCTIONS, ...OPERATORS }),
);

/** The compiler turns these into terms of other kinds. */
export const SPECIAL_FORMS = {
  draw: { written: 'draw(DISTRIBUTION)', meaning: 'A random value, which is not rounded.' },
  flip: {
    written: 'flip(CHANCE)',
    meaning:
      'A condition that is true with this chance. Used as a side, it is `buy` with this chance, and otherwise `sell`.',
  },
  lean: {
    written: 'lean(SIGNAL)',
    meaning: 'How one-sided a `buy_pressure` signal is: its distance from one half, in standard deviations.',
  },
  latest: {
    written: 'latest(HISTORY, back)',
    meaning:
      'The latest entry of a history or, with `back`, the entry that many places earlier. It is `none` if there is no such entry.',
  },
};

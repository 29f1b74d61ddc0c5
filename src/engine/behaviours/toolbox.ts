/** All that generated code can call, besides its troupe and venue: the kernel's view and commands, and some arithmetic. */
import { power } from '../../catalogue/behaviours/arithmetic.js';
import { BEHAVIOUR_LIMITS } from '../../catalogue/behaviours/limits.js';
import { MOST_SUMMED } from '../../catalogue/distributions.js';
import { LIMITS } from '../../catalogue/limits.js';
import type { Draws } from '../door/door.js';
import { LATE_VIEW, type Kernel } from '../kernel/exports.js';
import { kernel } from '../kernel/load.js';
import type { Ticks } from '../market/ticks.js';
import { stir } from '../random/keyed.js';
import { choice, erlang } from '../random/samplers.js';
import { NO_LEVEL } from '../side.js';
import type { Troupe } from './troupe.js';

const DOOR = [
  ...['attend', 'isGathering', 'costPerShare', 'costOfCancelling', 'costOfOrdering', 'ordersLeft', 'restingTime'],
  ...['latency', 'fillStep', 'isFillLate', 'post', 'take', 'send', 'replace', 'cancelAll', 'remindIn', 'exp'],
  ...['isHalted', 'priceLimit', 'areShortsTested', 'areLocksAllowed', 'roundLot'],
  ...['dutySize', 'dutyPrice', 'dutySpread', 'dutyStake', 'dutyPeriod', 'dutySlack'],
] as (keyof Kernel)[];

function byZero(troupe: Troupe, place: number): never {
  return troupe.fail('divided by zero', place);
}

function noLogarithm(troupe: Troupe, place: number): never {
  return troupe.fail('took a logarithm or a power of a number that is not above zero', place);
}

/** Those that can end the run take the troupe and the statement last. */
const ARITHMETIC = {
  stir,
  byZero,
  differ: (a: number, b: number): boolean => a < b || a > b,

  remainder(a: number, b: number, troupe: Troupe, place: number): number {
    if (b === 0) byZero(troupe, place);
    // The remainder of two small integers is the same, and much faster.
    return a > 0 && a === (a | 0) && b === (b | 0) ? (a | 0) % (b | 0) : a % b;
  },

  root: (value: number, troupe: Troupe, place: number): number =>
    value < 0 ? troupe.fail('took the square root of a negative number', place) : Math.sqrt(value),

  logarithm: (value: number, troupe: Troupe, place: number): number =>
    value <= 0 ? noLogarithm(troupe, place) : kernel.ln(value),

  logReturn: (from: number, to: number, troupe: Troupe, place: number): number =>
    from <= 0 || to <= 0 ? noLogarithm(troupe, place) : kernel.lnRatio(to, from),

  power: (base: number, exponent: number, troupe: Troupe, place: number): number =>
    base <= 0 ? noLogarithm(troupe, place) : power(base, exponent),

  tickAt: (venue: Ticks, price: number): number =>
    venue.price(venue.floor(price) + 1) - venue.price(venue.floor(price)),

  ticksBetween(venue: Ticks, from: number, to: number): number {
    const low = venue.floor(from);
    const high = venue.floor(to);
    return low === NO_LEVEL || high === NO_LEVEL ? NaN : high - low;
  },

  erlang(draws: Draws, mean: number, shape: number, troupe: Troupe, place: number): number {
    if (!(Number.isInteger(shape) && shape >= 1 && shape <= MOST_SUMMED))
      troupe.fail(`drew from \`erlang\` with a shape that is not a whole number from 1 to ${MOST_SUMMED}`, place);
    return erlang(mean, shape, draws);
  },

  choose(draws: Draws, values: number[], weights: number[] | null, troupe: Troupe, place: number): number {
    if (
      weights &&
      !(weights.every((weight) => weight >= 0 && weight < Infinity) && weights.some((weight) => weight > 0))
    )
      troupe.fail('drew from `choice` with weights that are negative, `none` or all zero', place);
    return choice(values, weights, draws) ?? NaN;
  },

  /** In whole steps, rounded up, and at least one. */
  delayOf: (delay: number, troupe: Troupe, place: number): number =>
    delay >= 0 ? Math.max(1, Math.ceil(delay)) : troupe.fail('gave a delay that is negative or `none`', place),

  badSize(size: number, troupe: Troupe, place: number): void {
    if (size >= 0 && size < 1) return troupe.holdBack('size');
    const what = Number.isNaN(size) ? 'is not a number' : size < 0 ? 'is negative' : 'is over a billion shares';
    troupe.fail(`sent an order whose size ${what}`, place);
  },

  /** For `show` and `minimum`. With `none`, the order has no such term. */
  sharesOf: (shares: number, otherwise: number, troupe: Troupe, place: number): number =>
    shares < 0
      ? troupe.fail('sent an order whose `show` or `minimum` is negative', place)
      : Number.isNaN(shares)
        ? otherwise
        : Math.min(LIMITS.orderSize, Math.floor(shares)),

  badRepeat: (count: number, troupe: Troupe, place: number): never =>
    troupe.fail(
      count >= 0
        ? `asked for more than ${BEHAVIOUR_LIMITS.rounds} rounds of \`repeat\` in one event`
        : 'asked for a number of rounds of `repeat` that is negative or `none`',
      place,
    ),
};

/** The view of an agent whose messages take no time, or of one with a desk. */
export function viewOf(isDelayed: boolean): Pick<Kernel, (typeof LATE_VIEW)[number]> {
  const nameOf = (name: string): string => (isDelayed ? `late${name[0].toUpperCase()}${name.slice(1)}` : name);
  return Object.fromEntries(LATE_VIEW.map((name) => [name, kernel[nameOf(name) as keyof Kernel]])) as never;
}

/** The kernel must have been loaded. */
export function toolbox(isDelayed: boolean): Record<string, unknown> {
  return { ...viewOf(isDelayed), ...Object.fromEntries(DOOR.map((name) => [name, kernel[name]])), ...ARITHMETIC };
}

/** Converts a quantity to the unit that a setting takes. */
import Fraction from 'fraction.js';
import type { NumberSpec } from '../../catalogue/settings/params.js';
import { hasCents, symbolOf } from '../source/currencies.js';
import { offer, type Advice } from '../source/diagnostics.js';
import {
  combine,
  DAYS,
  describeDimension,
  DIMENSIONS,
  PLAIN,
  PLAN_SCALE,
  sameDimension,
  SECONDS,
  type Quantity,
} from '../source/quantity.js';
import { textOf, type Span } from '../source/syntax.js';
import type { Evaluator } from './evaluator.js';
import { checkGrouping } from './literals.js';
import { writeNumber } from './write-value.js';

export interface Fitting {
  evaluator: Evaluator;
  /** The length of a step in nanoseconds: null if the scenario gives none, and undefined if what it gives is wrong. */
  step: number | null | undefined;
}

const WANTED = {
  money: 'an amount of money',
  steps: 'a number of steps',
  duration: 'a length of time',
  share: 'a percentage',
  number: 'a plain number',
};

/** Digits alone, perhaps with a multiplier. */
const BARE = /^[\d._]+(e[-+]?\d+)?(\s*[a-z]+)?$/i;

function moneyMeanings(spec: NumberSpec, written: string, amount: number, currency: string): string[] {
  const isSmall = amount >= 0.1 && amount < 100;
  const hundredths = hasCents(currency) ? 'cents' : currency === 'GBP' ? 'pence' : undefined;
  const inMoney = [symbolOf(currency) + written, ...(isSmall && hundredths ? [`${written} ${hundredths}`] : [])];
  if (!spec.percent) return inMoney;
  // A fee or a tax may also be a part of the trade's value, and a small one may have been written as a fraction of 1.
  const others = amount < 0.1 ? [writeNumber(amount, 'share', '')] : [`${written} bps`];
  return [`${written}%`, ...inMoney, ...(amount >= 1 && currency === 'USD' ? [`${written} mils`] : []), ...others];
}

/** Each thing that a number with no unit is likely to mean. The digits stay the user's. */
function meaningsOf({ evaluator, step }: Fitting, spec: NumberSpec, written: string, amount: number): string[] {
  if (spec.unit === 'money') return moneyMeanings(spec, written, amount, evaluator.shared.currency);
  const units = spec.unit === 'steps' ? ['steps', ...(step ? ['ms', 's', 'min'] : [])] : ['us', 'ms', 's', 'min'];
  return units.map((unit) => `${written} ${unit}`);
}

function adviceForWrongUnit(spec: NumberSpec, quantity: Quantity, written: string, currency: string): Advice {
  const [, top, bottom, unit] = /^(\d+)\s*\/\s*(\d+)(\s*[^\d\s*/+-]+)$/.exec(written) ?? [];
  if (unit) return offer([`${top}${unit} / ${bottom}`]);
  const mils = /^[\d._]+(?=\s*mil$)/i.exec(written);
  if (mils && spec.unit !== 'share') return offer([`${mils[0]} million${spec.unit === 'steps' ? ' steps' : ''}`]);
  const ofPrice = quantity.part ? ` For a part of a price, multiply: \`${written} * PRICE\`.` : '';
  const hints = {
    money: `Write an amount in ${currency}, with \`${symbolOf(currency).trim()}\`.${ofPrice}`,
    steps: 'Write a number followed by `steps`, or by a unit of time.',
    duration: 'Write a number followed by `us`, `ms`, `s`, `min` or `h`.',
    share: 'Write a number followed by `%` or `bps`.',
    number: 'Write a number with no unit.',
  };
  return { hint: hints[spec.unit] };
}

function wrongUnit(fitting: Fitting, key: string, spec: NumberSpec, quantity: Quantity, at: Span): undefined {
  const { diagnostics, shared } = fitting.evaluator;
  const written = textOf(at);
  const wanted = `\`${key}\` is ${WANTED[spec.unit]}${spec.percent ? ' or a percentage' : ''}`;
  if (sameDimension(quantity.dimension, PLAIN) && !quantity.part && BARE.test(written)) {
    const advice = offer(meaningsOf(fitting, spec, written, quantity.amount.valueOf()));
    return diagnostics.error('wrong-unit', at, `${wanted}, but \`${written}\` has no unit.`, advice);
  }
  const found = quantity.part ? 'a percentage' : describeDimension(quantity.dimension);
  const advice = adviceForWrongUnit(spec, quantity, written, shared.currency);
  return diagnostics.error('wrong-unit', at, `${wanted}, but this is ${found}.`, advice);
}

/** A chance of `2.5` is surely 2.5%. One of `0.5` might be 0.5% or 50%. */
function checkBareFraction({ evaluator }: Fitting, key: string, amount: number, at: Span): boolean {
  const written = textOf(at);
  if (!/^[\d._]+$/.test(written) || amount === 0) return true;
  const percent = writeNumber(amount, 'share', '');
  if (amount > 1) {
    const message = `\`${key}\` is a percentage, and \`${written}\` without \`%\` would be ${percent}.`;
    evaluator.diagnostics.error('wrong-unit', at, message, { hint: `Write \`${written}%\`.`, fix: `${written}%` });
  } else if (!at.source.bareNumbers) {
    const hint = `Write \`${percent}\` if that is meant, or else \`${written}%\`.`;
    evaluator.diagnostics.warn('bare-fraction', at, `\`${key} = ${written}\` is read as ${percent}.`, {
      hint,
      fix: percent,
      choices: [percent, `${written}%`],
    });
  }
  return amount <= 1;
}

function inSteps(fitting: Fitting, key: string, quantity: Quantity, at: Span): Quantity | undefined {
  const { step, evaluator } = fitting;
  if (step) return { amount: quantity.amount.mul(PLAN_SCALE.duration).div(BigInt(step)), dimension: DIMENSIONS.steps };
  if (step === undefined) evaluator.diagnostics.errorCount++;
  else {
    const message = `\`${key}\` is given as a time, but the scenario does not say how long a step is.`;
    const hint = 'Add a line such as `step = 1 ms` to the `scenario` block.';
    evaluator.diagnostics.error('wrong-unit', at, message, { hint, cause: 'step' });
  }
  return undefined;
}

/** `1 step / 10 s` is the chance, in each step, of what happens every ten seconds. */
const STEPS_A_SECOND = combine(DIMENSIONS.steps, SECONDS, -1);

function perStep(fitting: Fitting, key: string, { amount }: Quantity, at: Span): Quantity | undefined {
  const second = inSteps(fitting, key, { amount: new Fraction(1), dimension: SECONDS }, at);
  return second && { amount: amount.div(second.amount), dimension: PLAIN, part: '%' };
}

/** Days that are left over could not be converted. */
function lacksDay({ evaluator: { day, diagnostics } }: Fitting, key: string, at: Span): undefined {
  if (day && day.length === undefined) return void diagnostics.errorCount++;
  if (!day)
    return diagnostics.error('wrong-unit', at, `\`${key}\` cannot be given in days.`, 'Write it in hours or steps.');
  const message = `\`${key}\` is given in days, but the scenario does not say how long a trading day is.`;
  const hint = 'Add a line such as `day = 6.5 h` or `day = 23_400 steps` to the `scenario` block.';
  return diagnostics.error('wrong-unit', at, message, { hint, cause: 'day' });
}

/** Whether a setting counts shares, agents, steps or the like. */
export function isCount({ whole, isCounted, unit }: NumberSpec): boolean {
  return (whole === true || isCounted === true) && (unit === 'number' || unit === 'steps');
}

function notWhole({ evaluator }: Fitting, key: string, spec: NumberSpec, value: number, at: Span): undefined {
  const shown = writeNumber(value, spec.unit, evaluator.shared.currency);
  const [message, hint] = {
    money: [`\`${key}\` is finer than a millionth, which is the smallest amount.`, 'Use at most six decimals.'],
    steps: [`\`${key}\` must be a whole number of steps, but comes to ${shown}.`, 'Round it, or make `step` shorter.'],
    duration: [`${shown} is finer than a nanosecond.`, 'Round it.'],
    share: ['', ''],
    number: [`\`${key}\` must be a whole number, but is ${shown}.`, 'Round it.'],
  }[spec.unit];
  return evaluator.diagnostics.error('not-whole', at, message, hint);
}

/** The value in the plan's units, or nothing after an error. Its range is the schema's business. */
export function fit(fitting: Fitting, key: string, spec: NumberSpec, given: Quantity, at: Span): number | undefined {
  const isTimed = spec.unit === 'steps' || spec.unit === 'duration';
  if (isTimed && sameDimension(given.dimension, DAYS)) return lacksDay(fitting, key, at);
  const isTime = spec.unit === 'steps' && sameDimension(given.dimension, SECONDS);
  const isRate = spec.unit === 'share' && sameDimension(given.dimension, STEPS_A_SECOND);
  const quantity = isTime ? inSteps(fitting, key, given, at) : isRate ? perStep(fitting, key, given, at) : given;
  if (!quantity) return undefined;
  if (isCount(spec) && !checkGrouping(quantity, fitting.evaluator.diagnostics)) return undefined;
  const isBare = sameDimension(quantity.dimension, PLAIN) && !quantity.part;
  const takesBare = quantity.amount.n === 0n || (at.source.bareNumbers === true && spec.unit !== 'duration');
  const matches = sameDimension(quantity.dimension, DIMENSIONS[spec.unit]) && !(quantity.part && spec.whole);
  if (!matches && !(isBare && takesBare)) return wrongUnit(fitting, key, spec, quantity, at);
  const amount = quantity.amount.mul(PLAN_SCALE[spec.unit]);
  const value = amount.valueOf() + 0;
  if (spec.unit === 'share' && isBare && !checkBareFraction(fitting, key, value, at)) return undefined;
  return spec.whole && amount.d !== 1n ? notWhole(fitting, key, spec, value, at) : value;
}

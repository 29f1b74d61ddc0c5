/** Converts a quantity to the unit that a setting takes. */
import type { NumberSpec } from '../engine/catalogue/params.js';
import type { Evaluator } from './evaluator.js';
import { describeDimension, DIMENSIONS, PLAIN, PLAN_SCALE, sameDimension, SECONDS, symbolOf } from './quantity.js';
import type { Quantity } from './quantity.js';
import { textOf, type Span } from './syntax.js';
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

function examples(spec: NumberSpec, written: string, amount: number, currency: string): string[] {
  const symbol = symbolOf(currency);
  const inCents = writeNumber(amount * 10_000, 'money', currency);
  if (spec.unit === 'money') return amount >= 1 && amount < 100 ? [symbol + written, inCents] : [symbol + written];
  return [spec.unit === 'steps' ? `${written} steps` : `${written} ms`];
}

function wrongUnit({ evaluator }: Fitting, key: string, spec: NumberSpec, quantity: Quantity, at: Span): undefined {
  const { diagnostics, shared } = evaluator;
  const written = textOf(at);
  if (sameDimension(quantity.dimension, PLAIN) && !quantity.part && /^[\d._]+$/.test(written)) {
    const fixes = examples(spec, written, quantity.amount.valueOf(), shared.currency);
    const hint = `Write ${fixes.map((fix) => `\`${fix}\``).join(' or ')}.`;
    const message = `\`${key}\` is ${WANTED[spec.unit]}, but \`${written}\` has no unit.`;
    return diagnostics.error('wrong-unit', at, message, { hint, fix: fixes.length === 1 ? fixes[0] : undefined });
  }
  const found = quantity.part ? 'a percentage' : describeDimension(quantity.dimension);
  const samples = {
    money: `${symbolOf(shared.currency)}0.05`,
    steps: '100 steps',
    duration: '1 ms',
    share: '2.5%',
    number: '3',
  };
  return diagnostics.error(
    'wrong-unit',
    at,
    `\`${key}\` is ${WANTED[spec.unit]}, but this is ${found}.`,
    `Write it like \`${samples[spec.unit]}\`.`,
  );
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
    evaluator.diagnostics.error('wrong-unit', at, message, 'Add a line such as `step = 1 ms` to the `scenario` block.');
  }
  return undefined;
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
  const isTime = spec.unit === 'steps' && sameDimension(given.dimension, SECONDS);
  const quantity = isTime ? inSteps(fitting, key, given, at) : given;
  if (!quantity) return undefined;
  const isBare = sameDimension(quantity.dimension, PLAIN) && !quantity.part;
  const takesBare = quantity.amount.n === 0n || (at.source.bareNumbers === true && spec.unit !== 'duration');
  const matches = sameDimension(quantity.dimension, DIMENSIONS[spec.unit]) && !(quantity.part && spec.whole);
  if (!matches && !(isBare && takesBare)) return wrongUnit(fitting, key, spec, quantity, at);
  const amount = quantity.amount.mul(PLAN_SCALE[spec.unit]);
  const value = amount.valueOf() + 0;
  if (spec.unit === 'share' && isBare && !checkBareFraction(fitting, key, value, at)) return undefined;
  return spec.whole && amount.d !== 1n ? notWhole(fitting, key, spec, value, at) : value;
}

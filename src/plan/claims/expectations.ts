/** Compiles `expect` lines. */
import { BASELINE, type Outline } from '../../language/source/outline.js';
import { PLAIN, sameDimension, type Quantity } from '../../language/source/quantity.js';
import {
  pathText,
  spanOf,
  type Comparator,
  type Expect,
  type Expression,
  type Path,
} from '../../language/source/syntax.js';
import type { Evaluator } from '../../language/values/evaluator.js';
import { checkGrouping } from '../../language/values/literals.js';
import type { ClaimPlan, ExpectationPlan } from '../plan.js';
import { locate } from '../read/changes.js';
import { coordinate, isInDays, type SweptPath } from '../read/sweep.js';
import { oneLine, type Formulas, type Typed } from './formulas.js';

export interface ExpectationScope {
  outline: Outline;
  /** Has the baseline's `let` names. */
  evaluator: Evaluator;
  formulas: Formulas;
  sweep: readonly SweptPath[];
  /** The `let` names that a proposal or the sweep changes. */
  varying: ReadonlySet<string>;
}

const COMPARE: Record<Comparator, (a: number | string, b: number | string) => boolean> = {
  '=': (a, b) => a === b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

function unwrap(expression: Expression, names: readonly string[]): [Expression, string?] {
  const isWrapper =
    expression.kind === 'call' && expression.args.length === 1 && names.includes(expression.name.text.toLowerCase());
  return isWrapper ? [expression.args[0].value, expression.name.text.toLowerCase()] : [expression];
}

function sweptPath(path: Path, { outline, sweep, evaluator }: ExpectationScope): SweptPath | undefined {
  const key = locate(path, outline)?.key;
  const known = sweep.map((swept) => swept.path);
  const message = `\`${pathText(path)}\` is not swept.`;
  return (
    sweep.find((swept) => swept.path === key) ??
    evaluator.shared.unknownName(spanOf(path), message, pathText(path), known, 'Add it to a `sweep` block.')
  );
}

function readWhere(expect: Expect, scope: ExpectationScope): ExpectationPlan['where'] {
  const { evaluator } = scope;
  const allowed = new Map<string, (number | string)[]>();
  for (const { path, comparator, value } of expect.conditions) {
    const swept = sweptPath(path, scope);
    if (!swept) continue;
    let values: (number | string)[] = [];
    const written = evaluator.follow(value);
    for (const item of written.kind === 'list' && comparator === '=' ? written.items : [value]) {
      const target = coordinate(item, evaluator);
      const { labels } = swept;
      const matches = swept.values.filter((candidate, index) => {
        if (!target) return false;
        if (comparator === '=' && candidate === target.label) return true;
        return isInDays(labels[index]) === isInDays(target.label) && COMPARE[comparator](candidate, target.value);
      });
      if (target?.quantity && swept.values.every(Number.isInteger))
        checkGrouping(target.quantity, evaluator.diagnostics, true);
      if (target && matches.length === 0 && !swept.pinned) {
        const hint = `Its values are ${swept.labels.slice(0, 12).join(', ')}.`;
        evaluator.diagnostics.error(
          'bad-expectation',
          item,
          `No swept value of \`${swept.path}\` meets this condition.`,
          hint,
        );
      }
      values = [...values, ...matches];
    }
    allowed.set(
      swept.path,
      (allowed.get(swept.path) ?? swept.values).filter((candidate) => values.includes(candidate)),
    );
  }
  return [...allowed].map(([path, values]) => ({ path, values }));
}

function inUnitsOf(
  subject: Typed,
  quantity: Quantity | undefined,
  at: Expression,
  evaluator: Evaluator,
): number | undefined {
  if (!quantity) return undefined;
  if (['shares', 'count', 'steps'].includes(subject.unit)) checkGrouping(quantity, evaluator.diagnostics, true);
  const isZero = quantity.amount.n === 0n && sameDimension(quantity.dimension, PLAIN);
  return isZero || sameDimension(quantity.dimension, subject.dimension)
    ? quantity.amount.valueOf()
    : evaluator.mismatch(at, subject, quantity);
}

function readClaim({ claim }: Expect, subject: Typed, scope: ExpectationScope): ClaimPlan | undefined {
  const { evaluator } = scope;
  if ('along' in claim) {
    const swept = sweptPath(claim.along, scope);
    return swept && { kind: claim.kind, along: swept.path };
  }
  if (!('value' in claim)) return claim;
  const value = inUnitsOf(subject, evaluator.quantity(claim.value), claim.value, evaluator);
  if (value === undefined) return undefined;
  if (claim.kind !== 'value') return { kind: claim.kind, value };
  if (!claim.tolerance) return { kind: 'value', value, tolerance: 0 };
  const width = evaluator.quantity(claim.tolerance);
  if (width?.part === '%' && value === 0)
    evaluator.diagnostics.warn(
      'bad-expectation',
      claim.tolerance,
      'A percentage after `within` is a part of the expected value, and that is zero. Only an exact zero would meet this claim.',
      subject.unit === 'fraction'
        ? 'For percentage points, write `points` in place of `%`.'
        : 'Give the tolerance in the unit of the metric.',
    );
  const tolerance =
    width?.part === '%' ? value * width.amount.valueOf() : inUnitsOf(subject, width, claim.tolerance, evaluator);
  return tolerance === undefined ? undefined : { kind: 'value', value, tolerance: Math.abs(tolerance) };
}

function readArms(expect: Expect, compares: boolean, { outline, evaluator }: ExpectationScope): string[] {
  const proposals = [...outline.proposals.keys()];
  const known = compares ? proposals : [BASELINE, ...proposals];
  const hint = 'Add a `proposal`, or state a level such as `is above $0`.';
  if (known.length === 0)
    evaluator.diagnostics.error(
      'bad-expectation',
      expect.subject,
      'There is no proposal to compare with the baseline.',
      hint,
    );
  for (const arm of known.length === 0 ? [] : expect.arms.filter(({ text }) => !known.includes(text))) {
    const message = compares
      ? `There is no proposal \`${arm.text}\` to compare with the baseline.`
      : `There is no arm \`${arm.text}\`.`;
    evaluator.shared.unknownName(arm, message, arm.text, known, 'Check the name.');
  }
  if (expect.arms.length > 0) return expect.arms.map(({ text }) => text);
  return compares ? proposals : [BASELINE];
}

function compileExpectation(expect: Expect, scope: ExpectationScope): ExpectationPlan | undefined {
  const { diagnostics } = scope.evaluator;
  const [summarised, statistic] = unwrap(expect.subject, ['mean', 'median']);
  const [inner, wrapper] = unwrap(summarised, ['change']);
  const change = wrapper !== undefined || ['higher', 'lower', 'identical'].includes(expect.claim.kind);
  const subject = scope.formulas.compile(inner);
  const claim = subject && readClaim(expect, subject, scope);
  const [arms, where] = [readArms(expect, change, scope), readWhere(expect, scope)];
  if (!subject || !claim) return undefined;
  if (statistic === 'median' && claim.kind !== 'value') {
    return diagnostics.error(
      'bad-expectation',
      expect.subject,
      'A median can only be compared with a value.',
      'Write `is VALUE within TOLERANCE`.',
    );
  }
  const text = oneLine({ ...expect, start: expect.subject.start });
  return {
    label: expect.label ?? null,
    text,
    subject: subject.formula,
    unit: subject.unit,
    statistic: statistic === 'median' ? 'median' : 'mean',
    change,
    claim,
    arms,
    where,
  };
}

export function compileExpectations(scope: ExpectationScope): ExpectationPlan[] {
  const { diagnostics } = scope.evaluator;
  return scope.outline.expectations.flatMap((expect) => {
    // A claim is compiled once, so it must not depend on a name that differs from case to case.
    const used = scope.evaluator.watchNames();
    const plan = compileExpectation(expect, scope);
    const varying = [...used].find((name) => scope.varying.has(name));
    if (varying === undefined) return plan ?? [];
    const message = `This uses \`${varying}\`, which differs between arms or sweep points.`;
    diagnostics.error('bad-expectation', expect.subject, message, 'Put the part that uses it in a `measure`.');
    return [];
  });
}

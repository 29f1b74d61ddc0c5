import Fraction from 'fraction.js';
import { suggest, type Diagnostics } from './diagnostics.js';
import { LANGUAGE_LIMITS } from './limits.js';
import {
  combine,
  CURRENCIES,
  describeDimension,
  MONEY,
  parseDecimal,
  PLAIN,
  sameDimension,
  UNITS,
} from './quantity.js';
import type { Quantity } from './quantity.js';
import { pathText, type Expression, type NumberLiteral, type Span } from './syntax.js';

const TOO_MANY_DIGITS = BigInt('1'.padEnd(LANGUAGE_LIMITS.digits + 1, '0'));
const USEFUL_UNITS = ['%', 'bps', 'mils', 'steps', 'us', 'ms', 's', 'min', 'h'];

/** What all the cases of a scenario share while their values are worked out. */
export class Evaluation {
  readonly usedNames = new Set<string>();
  /** The first amount of money that was met. It settles the currency. */
  private firstMoney?: { symbol: string; at: Span };

  constructor(
    readonly diagnostics: Diagnostics,
    /** Whether an unknown name might have been defined in a part that could not be read. */
    readonly namesMayBeMissing: boolean,
  ) {}

  get currency(): string {
    return CURRENCIES[this.firstMoney?.symbol ?? '$'];
  }

  noteCurrency(symbol: string, at: Span): void {
    const first = (this.firstMoney ??= { symbol, at });
    if (first.symbol === symbol) return;
    this.diagnostics.error(
      'mixed-currency',
      at,
      `This is in ${CURRENCIES[symbol]}, but the scenario is in ${this.currency}.`,
      {
        hint: `Write every amount with \`${first.symbol}\`. mkt does not convert currencies.`,
        related: [{ at: first.at, message: `${this.currency} is used here.` }],
      },
    );
  }

  unknownName(at: Span, message: string, written: string, known: readonly string[], otherwise: string): undefined {
    if (!this.namesMayBeMissing)
      return this.diagnostics.error('unknown-name', at, message, suggest(written, known, otherwise));
    this.diagnostics.errorCount++;
    return undefined;
  }
}

/** Works out values, with the `let` names of one case. A method that returns nothing has reported why. */
export class Evaluator {
  readonly diagnostics: Diagnostics;
  private readonly known = new Map<Expression, Quantity | undefined>();
  private readonly inProgress = new Set<Expression>();
  private watched?: Set<string>;

  constructor(
    readonly shared: Evaluation,
    readonly lets: ReadonlyMap<string, Expression>,
  ) {
    this.diagnostics = shared.diagnostics;
  }

  /** What a `let` name stands for. Anything else stands for itself. */
  follow(expression: Expression): Expression {
    let current = expression;
    for (let hops = 0; current.kind === 'path' && current.path.length === 1; hops++) {
      const { text } = current.path[0];
      const value = this.lets.get(text);
      if (!value) break;
      this.shared.usedNames.add(text);
      this.watched?.add(text);
      if (hops === LANGUAGE_LIMITS.nesting) return this.circular(expression);
      current = value;
    }
    return current;
  }

  /** Returns a set that gathers every `let` name used from now on, directly or through others. */
  watchNames(): ReadonlySet<string> {
    this.known.clear();
    return (this.watched = new Set());
  }

  private circular(at: Expression): Expression {
    const message = `This is defined in terms of itself, or through more than ${LANGUAGE_LIMITS.nesting} other names.`;
    this.diagnostics.error('circular', at, message, 'Give one of the names a value of its own.');
    return { ...at, kind: 'broken' };
  }

  quantity(written: Expression): Quantity | undefined {
    const expression = this.follow(written);
    if (expression === written) return this.compute(expression);
    if (this.inProgress.has(expression) || this.inProgress.size >= LANGUAGE_LIMITS.nesting) {
      return this.compute(this.circular(written));
    }
    if (!this.known.has(expression)) {
      this.inProgress.add(expression);
      this.known.set(expression, this.compute(expression));
      this.inProgress.delete(expression);
    }
    const quantity = this.known.get(expression);
    if (!quantity) this.diagnostics.errorCount++;
    return quantity;
  }

  private compute(expression: Expression): Quantity | undefined {
    switch (expression.kind) {
      case 'number':
        return this.literal(expression);
      case 'exact':
        return expression.quantity;
      case 'negate': {
        const operand = this.quantity(expression.operand);
        return operand && { ...operand, amount: operand.amount.neg() };
      }
      case 'binary':
        return this.chain(expression);
      case 'path': {
        const name = pathText(expression.path);
        const hint = `Write a number, or define the name with \`let ${expression.path[0].text} = ...\`.`;
        return this.shared.unknownName(
          expression,
          `There is no value named \`${name}\`.`,
          name,
          [...this.lets.keys()],
          hint,
        );
      }
      default:
        return this.wrongType(expression, 'a number');
    }
  }

  wrongType(found: Expression, wanted: string, hint?: string): undefined {
    if (found.kind === 'broken') {
      this.diagnostics.errorCount++;
      return undefined;
    }
    const sorts: Partial<Record<Expression['kind'], [string, string?]>> = {
      text: ['text', 'Leave out the quotes.'],
      list: ['a list', 'To try several values, put the list in a `sweep` block.'],
      range: ['a range', 'To try several values, put the range in a `sweep` block.'],
      block: ['a block', 'Write `name = value`.'],
      path: ['a name'],
      call: [`\`${found.kind === 'call' ? found.name.text : ''}(...)\``, 'Give one fixed value.'],
    };
    const [sort, advice] = sorts[found.kind] ?? ['a number'];
    return this.diagnostics.error(
      'wrong-type',
      found,
      `Expected ${wanted}, but this is ${sort}.`,
      hint ?? advice ?? `Write ${wanted}.`,
    );
  }

  private literal(literal: NumberLiteral): Quantity | undefined {
    const { currency, unit } = literal;
    const amount = parseDecimal(literal.digits, LANGUAGE_LIMITS.digits);
    if (!amount) return this.tooLong(literal);
    if (currency) this.shared.noteCurrency(currency, literal);
    if (!unit) return { amount, dimension: currency ? MONEY : PLAIN };
    const word = unit.text.toLowerCase();
    const size = UNITS.get(word);
    if (size && !currency) {
      if (size.dimension === MONEY) this.shared.noteCurrency('$', literal);
      return { ...size, amount: amount.mul(size.amount) };
    }
    if (size) return this.diagnostics.error('wrong-unit', literal, 'This has two units.', 'Remove one of them.');
    let advice = suggest(word, USEFUL_UNITS, '');
    if (/^(cents?|dollars?|usd|eur|gbp|jpy)$/.test(word)) advice = { hint: 'Write money with its sign: `$0.05`.' };
    if (/^ticks?$/.test(word))
      advice = { hint: 'Write distances as money, so that they keep their size when the tick changes.' };
    if (/^(shares?|lots?|agents?)$/.test(word)) advice = { hint: 'Counts are plain numbers. Leave the word out.' };
    return this.diagnostics.error('unknown-unit', unit, `\`${unit.text}\` is not a unit.`, advice);
  }

  /** Walks down the left of a long sum in a loop, so that its length does not use up the stack. */
  private chain(expression: Expression): Quantity | undefined {
    const steps: (Expression & { kind: 'binary' })[] = [];
    let first = expression;
    for (; first.kind === 'binary'; first = first.left) steps.unshift(first);
    let left = this.quantity(first);
    for (const step of steps) {
      const right = this.quantity(step.right);
      left = left && right && this.operate(step, left, right);
      if (left && (left.amount.n >= TOO_MANY_DIGITS || left.amount.d >= TOO_MANY_DIGITS)) left = this.tooLong(step);
    }
    return left;
  }

  private operate(at: Expression & { kind: 'binary' }, left: Quantity, right: Quantity): Quantity | undefined {
    if (at.operator === '/' && right.amount.equals(new Fraction(0))) {
      return this.diagnostics.error(
        'division-by-zero',
        at.right,
        'This is zero, and nothing can be divided by it.',
        'Change it.',
      );
    }
    if (at.operator === '*' || at.operator === '/') {
      const dimension = combine(left.dimension, right.dimension, at.operator === '*' ? 1 : -1);
      const amount = at.operator === '*' ? left.amount.mul(right.amount) : left.amount.div(right.amount);
      const part = at.operator === '*' ? (left.part ?? right.part) : right.part ? undefined : left.part;
      return { amount, dimension, part: sameDimension(dimension, PLAIN) ? part : undefined };
    }
    if (!sameDimension(left.dimension, right.dimension)) return this.mismatch(at, left, right);
    const amount = at.operator === '+' ? left.amount.add(right.amount) : left.amount.sub(right.amount);
    return { amount, dimension: left.dimension, part: left.part && right.part };
  }

  mismatch(at: Span, left: Pick<Quantity, 'dimension'>, right: Pick<Quantity, 'dimension'>): undefined {
    const message = `This mixes ${describeDimension(left.dimension)} with ${describeDimension(right.dimension)}.`;
    return this.diagnostics.error('wrong-unit', at, message, 'Give both the same unit.');
  }

  private tooLong(at: Span): undefined {
    const message = `This number needs more than ${LANGUAGE_LIMITS.digits} digits.`;
    return this.diagnostics.error('too-large', at, message, 'Use a rounder or a more moderate number.');
  }
}

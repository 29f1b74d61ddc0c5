/** Writes a stock's figures, as a person typed them, into a scenario. */
import { currencyOf, SIGN_PATTERN, symbolOf } from '../language/source/currencies.js';
import { InputError } from './input-error.js';
import { compileWithRulebooks } from './shipped.js';

export interface Blank {
  /** The name before the `=` on its line of the template. */
  key: string;
  isMoney?: boolean;
  /** Only the four figures are asked for. */
  question?: string;
}

export const BLANKS = {
  price: { key: 'price', isMoney: true, question: 'Price of one share, such as 35' },
  spread: { key: 'spread', isMoney: true, question: 'Mean quoted spread, such as 0.09 or 9 cents' },
  volume: { key: 'daily_volume', question: 'Shares traded in a day, such as 300,000' },
  volatility: { key: 'daily_volatility', question: 'Daily volatility, such as 2.5%' },
  depth: { key: 'inside_depth' },
  tick: { key: 'tick_today', isMoney: true },
} satisfies Record<string, Blank>;

export type Flag = keyof typeof BLANKS;
export type StockFlags = Partial<Record<Flag | 'currency', string>>;

export const FLAGS = Object.keys(BLANKS) as Flag[];
const NUMBER = /^[\d_]*\.?[\d_]+$/;
/** Nothing that could end a line or a block, or start a comment. */
export const AMOUNT = /^[\p{L}\p{Sc}\d_.,% -]{1,40}$/u;
const FILE = 'new.mkt';

export function hasStockFlags(flags: StockFlags): boolean {
  return [...FLAGS, 'currency' as const].some((flag) => flags[flag] !== undefined);
}

/** The one that is named, or else the one in which the price is written. */
export function currencyIn({ currency, price = '' }: StockFlags): string {
  if (currency === undefined) return currencyOf(new RegExp(`${SIGN_PATTERN}|[A-Z]{3}`).exec(price)?.[0] ?? '') ?? 'USD';
  const code = currencyOf(currency.toUpperCase());
  if (!code) throw new InputError(`"${currency}" is not a currency. Give a code such as USD or EUR.`);
  return code;
}

export function written(answer: string, { isMoney }: { isMoney?: boolean }, currency: string): string {
  if (isMoney) return NUMBER.test(answer) ? symbolOf(currency) + answer : answer;
  // Shares are whole, so here a comma can only part the thousands.
  return /^\d{1,3}(,\d{3})+$/.test(answer) ? answer.replaceAll(',', '_') : answer;
}

/** The text, with the flag that each of its lines comes from. */
export function filled(template: string, flags: StockFlags): { text: string; origins: (Flag | undefined)[] } {
  const currency = currencyIn(flags);
  const { maximumFractionDigits = 2 } = new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions();
  const answers = { ...flags, tick: flags.tick ?? String(Number(`1e-${maximumFractionDigits}`)) };
  const origins: (Flag | undefined)[] = [];
  const lines = template.split('\n').map((line) => {
    const [, indent, start, key, rest] = /^( *)(?:# )?((?:let )?(\w+) = )[^#]*?( #.*)?$/.exec(line) ?? [];
    const flag = FLAGS.find((each) => BLANKS[each].key === key);
    const answer = flag && answers[flag];
    origins.push(flag);
    return flag && answer
      ? indent + start + written(answer.trim(), BLANKS[flag] as Blank, currency) + (rest ?? '')
      : line;
  });
  return { text: lines.join('\n'), origins };
}

/** The first answer that cannot be used, and why. */
export function faultIn(template: string, flags: StockFlags): { flag: Flag; why: string } | undefined {
  const odd = FLAGS.find((flag) => !AMOUNT.test(flags[flag]?.trim() ?? '1'));
  if (odd) return { flag: odd, why: 'It is not a number.' };
  // A shell puts its own name in place of $0.
  const eaten = FLAGS.find((flag) => /^-?[a-z]*sh\.\d/.test(flags[flag] ?? ''));
  if (eaten) return { flag: eaten, why: 'The shell has replaced its `$0`. Write all amounts with no dollar sign.' };
  const { text, origins } = filled(template, flags);
  const error = compileWithRulebooks(text, { file: FILE }, false).diagnostics.find(
    ({ severity }) => severity === 'error',
  );
  if (!error) return undefined;
  const flag = error.file === FILE ? origins[error.line - 1] : undefined;
  const why = `${error.message} ${error.hint}`;
  if (!flag) throw new InputError(`These figures give no market that can be run. ${why}`);
  return { flag, why: why.replace('make the tick smaller', 'give a smaller --tick') };
}

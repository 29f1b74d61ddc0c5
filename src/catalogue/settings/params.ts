/**
 * How a setting is declared. Schemas, error messages and the reference tables are all made from these declarations.
 * The type argument of `Param` is what the code that owns the setting receives.
 */
import type { MarketPlan } from '../run-plan.js';
import type { Data, Settings } from './data.js';

/** `money` is in millionths of the currency, `share` is a fraction of 1 and `duration` is in nanoseconds. */
export type Unit = 'money' | 'steps' | 'share' | 'number' | 'duration';

interface Common {
  /** What reports call it, as it would stand after "the" in a sentence. */
  label: string;
  meaning: string;
  /** A setting with no default is required. `null` means that it may be left out. */
  default?: Data;
  /** What leaving the setting out means, where the default is `null`. */
  absent?: string;
}

export interface NumberSpec extends Common {
  type: 'number';
  unit: Unit;
  whole?: boolean;
  /** For a mean number of shares. It need not be whole, but `300.000` is as doubtful there as in a count. */
  isCounted?: boolean;
  min?: number;
  above?: number;
  max?: number;
  /** Set where a distribution may stand for the number: how often it is then drawn. */
  drawn?: 'agent' | 'order';
  /** Forms that may stand for the number, such as a table by price band. */
  forms?: readonly Form[];
  /** Set where a percentage may stand for the number: the form, with one setting `part`, that then holds it. */
  percent?: Form;
}

export type NameKind = 'signal' | 'venue' | 'population' | 'metric';

export type ParamSpec =
  | NumberSpec
  | (Common & { type: 'text' })
  | (Common & { type: 'flag' })
  | (Common & { type: 'word'; words: Readonly<Record<string, string>> })
  | (Common & { type: 'name'; of: NameKind; kind?: string })
  | (Common & { type: 'list'; item: ParamSpec; least?: number; distinct?: boolean })
  | (Common & { type: 'option'; forms: readonly Form[] })
  | (Common & { type: 'block'; form: Form });

export type Param<T = unknown> = ParamSpec & { readonly gives?: T };
export type Params = Readonly<Record<string, Param>>;
export type Given<P extends Params> = { readonly [K in keyof P]: P[K] extends Param<infer T> ? T : never };

/** A setting that is wrong only in the light of another one. */
export interface Conflict {
  /** A key, or `key/index` for an item of a list. */
  key: string;
  /** The setting that it conflicts with. */
  other?: string;
  message: string;
  hint: string;
}

/** Something with a name and settings: a block, an agent kind, a matching rule, a distribution. */
export interface Form {
  name: string;
  /** What reports call it, if not its name. */
  label?: string;
  /** How reports give it as a value, with the names of some of its settings in braces. */
  phrase?: string;
  meaning: string;
  params: Params;
  /** A list setting that takes all the arguments written without a name. Otherwise they fill `params` in order. */
  gathers?: string;
  conflicts?(settings: Settings): Conflict[];
  /** For agent kinds and matching rules: conflicts with the rest of the market. */
  conflictsIn?(settings: Settings, market: MarketPlan, owner: string): Conflict[];
}

/** Declares a form, and keeps the types of its name and settings for the code that gives it life. */
export function declareForm<const N extends string, P extends Params>(
  form: Omit<Form, 'params'> & { name: N; params: P },
): Omit<Form, 'params'> & { name: N; params: P } {
  return form;
}

/** For each of some forms, by name, a function of its settings. */
export type ByForm<F extends Form, Context, Product> = {
  [Each in F as Each['name']]: (settings: Given<Each['params']>, context: Context) => Product;
};

/** The label of whatever has been given none. */
export function spelledOut(name: string): string {
  return name.replaceAll('_', ' ').trim() || name;
}

export function labelOfForm({ name, label }: Form): string {
  return label ?? spelledOut(name);
}

export function formNamed<F extends Form>(forms: readonly F[], name: string): F {
  const form = forms.find((candidate) => candidate.name === name);
  if (!form) throw new Error(`the catalogue has no "${name}"`);
  return form;
}

/** For a setting that takes up `steps` of each day. */
export function needsDay(day: number | null, key: string, steps: number): Conflict[] {
  if (day === null)
    return [
      { key, message: 'This needs to know how long a day is.', hint: 'Add `day = ...` to the `scenario` block.' },
    ];
  return steps > day
    ? [
        {
          key,
          message: `This takes ${steps} steps, and a day has only ${day}.`,
          hint: 'Shorten it, or make `day` longer.',
        },
      ]
    : [];
}

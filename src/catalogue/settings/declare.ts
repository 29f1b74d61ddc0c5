/** Shorthands for declaring settings. */
import { LIMITS } from '../limits.js';
import type { Chosen, Settings } from './data.js';
import { labelOfForm, type Form, type NameKind, type NumberSpec, type Param } from './params.js';

type Range = Pick<NumberSpec, 'min' | 'above' | 'max' | 'whole' | 'isCounted' | 'default'>;

function numeric(base: Omit<NumberSpec, 'type'>, range: Range): Param<number> & NumberSpec {
  const spec: NumberSpec = { type: 'number', ...base, ...range };
  if (spec.above !== undefined) delete spec.min;
  return spec;
}

export function money(label: string, meaning: string, range: Range = {}): Param<number> & NumberSpec {
  return numeric({ label, meaning, unit: 'money', whole: true, min: 0, max: LIMITS.money }, range);
}

export function steps(label: string, meaning: string, range: Range = {}): Param<number> & NumberSpec {
  return numeric({ label, meaning, unit: 'steps', whole: true, min: 1, max: LIMITS.steps }, range);
}

export function share(label: string, meaning: string, range: Range = {}): Param<number> & NumberSpec {
  return numeric({ label, meaning, unit: 'share', min: 0, max: 1 }, range);
}

export function real(label: string, meaning: string, range: Range = {}): Param<number> & NumberSpec {
  return numeric({ label, meaning, unit: 'number', min: 0, max: LIMITS.number }, range);
}

export function whole(label: string, meaning: string, range: Range = {}): Param<number> & NumberSpec {
  return numeric({ label, meaning, unit: 'number', whole: true, min: 1, max: LIMITS.orderSize }, range);
}

export function duration(label: string, meaning: string): Param<number> & NumberSpec {
  return numeric({ label, meaning, unit: 'duration', whole: true, min: 1, max: Number.MAX_SAFE_INTEGER }, {});
}

/** The setting may be a distribution or a column. Each agent gets one value for the whole run. */
export function perAgent(spec: NumberSpec): Param<number> {
  return { ...spec, drawn: 'agent' };
}

/** The setting may be a distribution, which is drawn anew for each order. */
export function perOrder(spec: NumberSpec): Param<() => number> {
  return { ...spec, drawn: 'order' };
}

export function optional<T>(param: Param<T>, absent: string): Param<T | null> {
  return { ...param, default: null, absent };
}

export function text(label: string, meaning: string, fallback?: string): Param<string> {
  return { type: 'text', label, meaning, default: fallback };
}

export function flag(label: string, meaning: string): Param<boolean> {
  return { type: 'flag', label, meaning, default: false };
}

export function word<W extends string>(
  label: string,
  meaning: string,
  words: Record<W, string>,
  fallback?: NoInfer<W>,
): Param<W> {
  return { type: 'word', label, meaning, words, default: fallback };
}

export function nameOf(of: NameKind, label: string, meaning: string, kind?: string): Param<string> {
  return { type: 'name', of, label, meaning, kind };
}

export function listOf<T>(
  item: Param<T>,
  rest: { default?: never[]; least?: number; distinct?: boolean } = {},
): Param<readonly T[]> {
  return { type: 'list', label: item.label, meaning: item.meaning, item, ...rest };
}

export function option(label: string, meaning: string, forms: readonly Form[], fallback?: Chosen): Param<Chosen> {
  return { type: 'option', label, meaning, forms, default: fallback };
}

export function block(form: Form): Param<Settings> {
  return { type: 'block', label: labelOfForm(form), meaning: form.meaning, form, default: {} };
}

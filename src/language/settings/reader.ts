import { SCENARIO } from '../../catalogue/blocks.js';
import { column } from '../../catalogue/distributions.js';
import { isSettings, type Data, type Settings } from '../../catalogue/settings/data.js';
import type { Form, NameKind, NumberSpec, ParamSpec } from '../../catalogue/settings/params.js';
import { quoteAll, suggest, type Diagnostics } from '../source/diagnostics.js';
import { reportDuplicate } from '../source/outline.js';
import { PLAIN, sameDimension, STEPS } from '../source/quantity.js';
import { pathText, spanOf, type Call, type Entry, type Expression, type Name, type Span } from '../source/syntax.js';
import type { Evaluator } from '../values/evaluator.js';
import { fit, isCount, type Fitting } from '../values/fit.js';
import { checkGrouping } from '../values/literals.js';
import { formsOf, writeNumber } from '../values/write-value.js';
import { checkFeeSign } from './fee-signs.js';
import { adviceForNumber, adviceForOption, commaBetween } from './form-advice.js';
import type { Rosters } from './rosters.js';
import { validate } from './schema.js';
import { reportSchemaError, type Whereabouts } from './schema-errors.js';

export const FLAGS: ReadonlyMap<string, boolean> = new Map(
  ['yes', 'no', 'true', 'false', 'on', 'off'].map((word, index) => [word, index % 2 === 0]),
);

/** The settings of distributions that are in the unit of what is drawn, but need not be whole. */
const SCALES = ['mean', 'sd', 'median', 'minimum'];

/** What has been written for one key: a value, settings inside the value, or both. */
interface Written {
  key: Name;
  value?: Expression;
  inside: Entry[];
}

/** A later entry replaces an earlier one, together with all that was set inside it. */
function byKey(entries: readonly Entry[]): Map<string, Written> {
  const written = new Map<string, Written>();
  for (const { path, value } of entries) {
    const [key, ...rest] = path;
    const earlier = written.get(key.text.toLowerCase());
    const slot =
      rest.length === 0 && (value.kind !== 'block' || !earlier)
        ? { key, value, inside: [] }
        : (earlier ?? { key, inside: [] });
    if (rest.length > 0) slot.inside.push({ path: rest, value });
    written.set(key.text.toLowerCase(), slot);
  }
  return written;
}

/** A use of the name of a venue, a signal or the like, to be looked up once all blocks have been read. */
export interface Reference {
  of: NameKind;
  /** The kind that the thing named must be of. */
  kind?: string;
  name: string;
  at: Span;
}

/** Settings that have been checked, and where each was written. `settings` is missing after an error. */
export interface Reading {
  settings?: Settings;
  where: Whereabouts;
}

/** Reads what is written in blocks and calls into plain data, as the catalogue directs, for one case. */
export class Reader implements Fitting {
  step: number | null | undefined = null;
  readonly references: Reference[] = [];
  private readonly diagnostics: Diagnostics;

  constructor(
    readonly evaluator: Evaluator,
    private readonly rosters: Rosters,
  ) {
    this.diagnostics = evaluator.diagnostics;
  }

  /** `preset` holds values that stand in for the form's own defaults. */
  form(
    form: Form,
    entries: readonly Entry[],
    about: Pick<Whereabouts, 'subject' | 'at' | 'damaged'>,
    preset: Settings = {},
  ): Reading {
    const { diagnostics } = this;
    const errorsBefore = diagnostics.errorCount;
    const where: Whereabouts = { ...about, keys: new Map(), values: new Map(), failed: new Set() };
    const written = byKey(entries);
    if (form === SCENARIO) this.learnDay(written.get('day')?.value);
    const values: [string, Data][] = [];
    for (const [key, spec] of Object.entries(form.params)) {
      const value = this.setting(key, preset[key] ?? spec.default, spec, written.get(key), where);
      if (value !== undefined) values.push([key, value]);
      else if (written.has(key) || spec.default !== undefined) where.failed.add(key);
    }
    for (const [key, slot] of written) {
      where.keys.set(key, slot.key);
      if (!Object.hasOwn(form.params, key)) values.push([key, null]);
    }
    const settings = Object.fromEntries(values);
    for (const error of validate(form, settings))
      reportSchemaError(error, form, settings, where, this.evaluator.shared);
    if (diagnostics.errorCount > errorsBefore) return { where };
    for (const { key, other, message, hint } of form.conflicts?.(settings) ?? []) {
      const related =
        other === undefined ? [] : [{ at: where.values.get(other) ?? where.at, message: 'The other is here.' }];
      diagnostics.error('conflict', where.values.get(key) ?? where.at, message, { hint, related });
    }
    return diagnostics.errorCount > errorsBefore ? { where } : { settings, where };
  }

  /** Other times may be given in days, so the length of a day is read first. */
  private learnDay(written: Expression | undefined): void {
    const { evaluator } = this;
    const value = written && evaluator.follow(written);
    if (!value || (value.kind === 'path' && pathText(value.path).toLowerCase() === 'none')) {
      evaluator.setDay(null);
      return;
    }
    const quantity = evaluator.quantity(value);
    const steps = quantity && fit(this, 'day', SCENARIO.params.day as NumberSpec, quantity, value);
    const isBare = quantity && sameDimension(quantity.dimension, PLAIN);
    evaluator.setDay(quantity && steps ? { ...quantity, dimension: isBare ? STEPS : quantity.dimension } : undefined);
  }

  private setting(
    key: string,
    fallback: Data | undefined,
    spec: ParamSpec,
    slot: Written | undefined,
    where: Whereabouts,
  ): Data | undefined {
    const inside = slot?.inside ?? [];
    if (slot?.value) return this.value(key, spec, slot.value, inside, where.values);
    const at = slot?.key ?? where.at;
    if (slot) where.values.set(key, at);
    if (spec.type === 'block')
      return this.form(spec.form, inside, { subject: `\`${key}\``, at, damaged: false }).settings;
    if (inside.length === 0) return fallback;
    if (!isSettings(fallback)) return this.hasNoParts(key, inside);
    return this.chosen(spec, { ...at, text: fallback.kind as string }, [], inside, fallback);
  }

  private value(
    key: string,
    spec: ParamSpec,
    written: Expression,
    inside: Entry[],
    places: Map<string, Span>,
    place = key,
  ): Data | undefined {
    const { evaluator } = this;
    const value = evaluator.follow(written);
    places.set(place, value);
    const word = value.kind === 'path' && value.path.length === 1 ? value.path[0] : undefined;
    if (spec.default === null && word?.text.toLowerCase() === 'none' && inside.length === 0) return null;
    if (value.kind === 'call' && formsOf(spec).length > 0) return this.chosen(spec, value.name, value.args, inside);
    if (spec.type === 'option') {
      return word
        ? this.chosen(spec, word, [], inside)
        : evaluator.wrongType(
            value,
            quoteAll(spec.forms.map(({ name }) => name)),
            adviceForOption(key, spec.forms, value, evaluator),
          );
    }
    if (spec.type === 'block') {
      if (value.kind !== 'block') return evaluator.wrongType(value, 'a block', `Write \`${key} { ... }\`.`);
      return this.form(spec.form, inside, { subject: `\`${key}\``, at: value, damaged: false }).settings;
    }
    if (inside.length > 0) return this.hasNoParts(key, inside);
    switch (spec.type) {
      case 'number': {
        const advice = adviceForNumber(spec, value, evaluator);
        if (advice) return this.diagnostics.error('wrong-type', value, advice.message, advice);
        const quantity = evaluator.quantity(written);
        if (quantity && !checkFeeSign(key, quantity, value, this.diagnostics)) return undefined;
        if (!quantity?.part || !spec.percent) return quantity && fit(this, key, spec, quantity, value);
        return this.chosen(spec, { ...value, text: spec.percent.name }, [{ value: written }], []);
      }
      case 'flag':
        return (
          FLAGS.get(word?.text.toLowerCase() ?? '') ??
          evaluator.wrongType(value, '`yes` or `no`', 'Write `yes` or `no`.')
        );
      case 'text':
        return value.kind === 'text' ? value.text : evaluator.wrongType(value, 'text', 'Put it in double quotes.');
      case 'word':
        return word?.text.toLowerCase() ?? evaluator.wrongType(value, quoteAll(Object.keys(spec.words)));
      case 'name':
        if (value.kind !== 'path') return evaluator.wrongType(value, `the name of a ${spec.of}`);
        this.references.push({ of: spec.of, kind: spec.kind, name: pathText(value.path), at: value });
        return pathText(value.path);
      case 'list': {
        // One value by itself is a list of one.
        const items = value.kind === 'list' ? value.items : [written];
        const read = items.map((item, index) => this.value(key, spec.item, item, [], places, `${place}/${index}`));
        return read.every((item) => item !== undefined) ? read : undefined;
      }
    }
  }

  private hasNoParts(key: string, [{ path }]: Entry[]): undefined {
    const message = `\`${key}\` is one value here, and has no setting \`${pathText(path)}\` inside it.`;
    return this.diagnostics.error('unknown-key', spanOf(path), message, `Set \`${key}\` as a whole.`);
  }

  private chosen(
    spec: ParamSpec,
    name: Name,
    args: Call['args'],
    inside: Entry[],
    preset?: Settings,
  ): Settings | undefined {
    const forms = formsOf(spec);
    const form = forms.find((candidate) => candidate.name === name.text.toLowerCase());
    if (!form) {
      const advice = suggest(
        name.text,
        forms.map((candidate) => candidate.name),
        '',
      );
      return this.diagnostics.error('unknown-kind', name, `There is no \`${name.text}\` for this setting.`, advice);
    }
    const entries = this.argumentsOf(form, name, args);
    if (spec.type === 'number' && isCount(spec) && !this.checkScales([...(entries ?? []), ...inside])) return undefined;
    const about = { subject: `\`${form.name}\``, at: name, damaged: entries === undefined };
    const { settings, where } = this.form(form, [...(entries ?? []), ...inside], about, preset);
    if (!settings || !entries) return undefined;
    if (spec.type === 'number' && form === column) return this.rosters.read(this, spec, settings, where);
    if (spec.type === 'number' && form.name === 'normal') this.checkTails(spec, settings, name);
    return { kind: form.name, ...settings };
  }

  private checkScales(entries: readonly Entry[]): boolean {
    return [...byKey(entries)].every(([key, { value }]) => {
      const quantity = value && SCALES.includes(key) && this.evaluator.quantity(value);
      return !quantity || checkGrouping(quantity, this.diagnostics);
    });
  }

  /** Gives each argument its key. */
  private argumentsOf(form: Form, call: Name, args: Call['args']): Entry[] | undefined {
    const keys = Object.keys(form.params);
    const unnamed = args.filter(({ name }) => !name).map(({ value }) => value);
    const entries: Entry[] = [];
    if (form.gathers && unnamed.length > 0) {
      const value: Expression = unnamed.length === 1 ? unnamed[0] : { ...call, kind: 'list', items: unnamed };
      entries.push({ path: [{ ...call, text: form.gathers }], value });
    } else if (unnamed.length > keys.length) {
      const comma = commaBetween(unnamed);
      if (comma) return this.diagnostics.error('ambiguous-number', comma.at, comma.message, comma.advice);
      const hint = keys.length === 0 ? 'It takes none.' : `It takes ${quoteAll(keys, 'and')}.`;
      return this.diagnostics.error(
        'unknown-key',
        unnamed[keys.length],
        `\`${form.name}\` is given too many values.`,
        hint,
      );
    } else unnamed.forEach((value, index) => entries.push({ path: [{ ...value, text: keys[index] }], value }));
    for (const { name, value } of args) {
      const first = name && entries.find(({ path }) => path[0].text.toLowerCase() === name.text.toLowerCase());
      if (first) reportDuplicate(this.diagnostics, `\`${name.text}\` is given`, name, first.path[0], 'Remove one.');
      else if (name) entries.push({ path: [name], value });
    }
    return entries;
  }

  private checkTails(spec: NumberSpec, settings: Settings, at: Span): void {
    const [mean, reach] = [Number(settings.mean), 2.5 * Number(settings.sd)];
    const least = spec.min ?? spec.above ?? -Infinity;
    const edge = mean - reach < least ? least : mean + reach > (spec.max ?? Infinity) ? spec.max : undefined;
    if (edge === undefined) return;
    const shown = writeNumber(edge, spec.unit, this.evaluator.shared.currency);
    const message = `Some draws will fall beyond ${shown} and be moved to it, so the mean will not be the one written here.`;
    this.diagnostics.warn('clipped-distribution', at, message, 'Make `sd` smaller, or use `lognormal` or `uniform`.');
  }
}

/** The catalogue, set out for reading. */
import type { MetricInfo } from '../catalogue/metrics/metric.js';
import type { ParamSpec } from '../catalogue/settings/params.js';
import { describeRange } from '../language/settings/schema-errors.js';
import { writeValue } from '../language/values/write-value.js';
import { prose, type Inline } from './document.js';

const UNIT_NAMES = { money: 'money', steps: 'steps', share: 'percentage', number: 'number', duration: 'time' };

function codes(words: readonly string[]): string {
  return words.map((word) => `\`${word}\``).join(', ');
}

/** What may be written for a setting. Backticks mark code. */
export function valuesOf(spec: ParamSpec): string {
  switch (spec.type) {
    case 'number': {
      const unit = spec.unit === 'number' && spec.whole ? 'whole number' : UNIT_NAMES[spec.unit];
      const range = spec.unit === 'duration' ? '' : `, ${describeRange(spec, 'USD')}`;
      const others = [
        ...(spec.percent ? ['a percentage'] : []),
        ...(spec.forms ?? []).map(({ name }) => `\`${name}(...)\``),
      ];
      return `${unit}${range}${others.map((other) => `; or ${other}`).join('')}${spec.drawn ? `; may be drawn for each ${spec.drawn}` : ''}`;
    }
    case 'word':
      return codes(Object.keys(spec.words));
    case 'option':
      return codes(spec.forms.map(({ name }) => name));
    case 'name':
      return `the name of a ${spec.of}`;
    case 'list':
      return `a list; each ${valuesOf(spec.item).replace(/^(?=whole|number|perc)/, 'a ')}`;
    case 'block':
      return `a \`${spec.form.name}\` block`;
    case 'flag':
      return '`yes` or `no`';
    case 'text':
      return 'text';
  }
}

export function defaultOf(spec: ParamSpec): string {
  if (spec.default === undefined) return 'required';
  if (spec.type === 'block') return 'empty';
  return spec.default === null ? (spec.absent ?? 'none') : `\`${writeValue(spec, spec.default, 'USD')}\``;
}

/** For a setting that takes one of some words: each word with its meaning. */
export function choicesOf(spec: ParamSpec): string[] {
  return spec.type === 'word' ? Object.entries(spec.words).map(([word, meaning]) => `\`${word}\`: ${meaning}`) : [];
}

export function meaningOf(spec: ParamSpec): string {
  return [spec.meaning, ...choicesOf(spec)].join(' ');
}

export function metricMeaning({ meaning, undefinedWhen }: Pick<MetricInfo, 'meaning' | 'undefinedWhen'>): Inline[] {
  return prose(meaning + (undefinedWhen ? ` It is n/a when ${undefinedWhen}.` : ''));
}

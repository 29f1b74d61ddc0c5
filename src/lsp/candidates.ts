/** The names that may stand at the cursor. */
import { CompletionItemKind as Kind } from 'vscode-languageserver-types';
import * as T from '../../grammar/tokens.js';
import { SCENARIO } from '../catalogue/blocks.js';
import { CONSOLIDATED } from '../catalogue/metrics/consolidated.js';
import { populationMetrics } from '../catalogue/metrics/index.js';
import type { MetricInfo } from '../catalogue/metrics/metric.js';
import type { Form, ParamSpec } from '../catalogue/settings/params.js';
import { currencyOf } from '../language/source/currencies.js';
import { ITEMS } from '../language/source/keywords.js';
import type { Outline } from '../language/source/outline.js';
import { UNITS } from '../language/source/quantity.js';
import type { Block as Declared } from '../language/source/syntax.js';
import { formsOf } from '../language/values/write-value.js';
import { POSSIBLE_CONSOLIDATED, possibleMetrics } from '../plan/claims/known-metrics.js';
import { CALIBRATE_KEYS } from '../plan/derived/calibration.js';
import { paragraph, prose } from '../report/document.js';
import { metricBlocks, settingBlocks } from '../report/topics.js';
import { shipped } from '../study/shipped.js';
import { behaviours, candidatesInBehaviour } from './behaviour-candidates.js';
import { defined, described, forms, memberOf, type Candidate } from './candidate.js';
import type { Cursor } from './cursor.js';
import { builtInBlocks, writtenKind } from './kinds.js';
import { blocksOf, formsOfBlock, isPeriod, isPopulation, itemOf, within } from './scope.js';
import { isOneOf } from './tokens.js';
import { WAYS_TO_ADAPT } from '../catalogue/adapting.js';

const UNIT_HELP: Readonly<Record<string, string>> = {
  bps: 'Basis points: hundredths of a percent.',
  cents: "Hundredths of the scenario's currency.",
  mils: 'Hundredths of a US cent, as in fee schedules.',
  steps: 'Steps of the simulation.',
  ms: 'Milliseconds.',
  min: 'Minutes.',
  days: 'Trading days, each as long as `day` in the `scenario` block.',
  k: 'Thousands.',
  million: 'Millions.',
};

/** What may follow a number. A unit that is there already is explained under the spelling that it has. */
function units({ token, before: [last] }: Cursor): Candidate[] {
  if (!token || !isOneOf(last, T.Numeral) || last.startLine !== token.startLine) return [];
  const written = token.image.toLowerCase();
  const [meaning, currency] = [UNITS.get(written), currencyOf(token.image)];
  const same = meaning && Object.keys(UNIT_HELP).find((name) => UNITS.get(name) === meaning);
  const own = same ? UNIT_HELP[same] : currency && `An amount in ${currency}. A scenario has one currency.`;
  return described(Kind.Unit, { ...UNIT_HELP, ...(own && { [written]: own }) });
}

/** The settings of a kind of agent lead to the behaviour that declares them. */
function settings(list: readonly Form[], outline: Outline): Candidate[] {
  return list.flatMap((form) => {
    const written = isPopulation(form) ? writtenKind(form.name, outline) : undefined;
    return Object.entries(form.params).map(([name, spec]) => {
      const member = written?.family.names.get(name)?.member;
      if (written && member && outline.behaviours.has(form.name)) return memberOf(member, written);
      return { name, kind: Kind.Property, about: settingBlocks(spec), definedAt: member?.name };
    });
  });
}

function metricsOfBlock(block: Declared, outline: Outline): Candidate[] {
  const written = block.kind === 'agents' && block.of ? writtenKind(block.of.text, outline) : undefined;
  const isOwn = written && outline.behaviours.has(written.kind.name);
  return (isOwn ? populationMetrics(written.kind) : possibleMetrics(block)).map((metric) => ({
    ...metricCandidate(metric),
    definedAt: written?.family.metrics.get(metric.name.toLowerCase())?.member.name,
  }));
}

function metricCandidate(metric: MetricInfo): Candidate {
  return { name: metric.name, kind: Kind.Field, about: metricBlocks(metric) };
}

function kinds(keyword: string, outline: Outline): Candidate[] {
  const written = keyword === 'agents' ? [...outline.behaviours.keys(), ...builtInBlocks().keys()] : [];
  return [...behaviours(outline, written), ...forms(formsOfBlock(keyword, outline))];
}

function declared(blocks: readonly Declared[], outline: Outline): Candidate[] {
  return blocks.map(({ name, kind, of }) => {
    const about = formsOfBlock(kind, outline, of?.text)
      .slice(0, 1)
      .map((form) => paragraph([{ code: form.name }, ': ', ...prose(form.meaning)]));
    return { name: name.text, kind: Kind.Module, about, definedAt: name, isExact: true };
  });
}

function metrics([owner, metric]: readonly string[], outline: Outline): Candidate[] {
  if (metric !== undefined)
    return declared(
      blocksOf(outline).filter(({ kind }) => kind === 'period'),
      outline,
    );
  const owners = blocksOf(outline).filter(({ kind }) => kind === 'venue' || kind === 'agents');
  if (owner === undefined)
    return [
      ...declared(owners, outline),
      ...described(Kind.Module, { [CONSOLIDATED]: 'All venues together.' }),
      ...defined(outline.measures),
      ...defined(outline.lets),
    ];
  if (owner === CONSOLIDATED) return POSSIBLE_CONSOLIDATED.map(metricCandidate);
  return owners.filter(({ name }) => name.text === owner).flatMap((block) => metricsOfBlock(block, outline));
}

function values(spec: ParamSpec | undefined, prefix: readonly string[], outline: Outline): Candidate[] {
  if (spec?.type === 'word') return described(Kind.EnumMember, spec.words);
  if (spec?.type === 'flag') return described(Kind.EnumMember, { yes: 'On.', no: 'Off.' });
  if (spec?.type !== 'name') return [...forms(spec ? formsOf(spec) : []), ...defined(outline.lets)];
  if (spec.of === 'metric') return metrics(prefix, outline);
  return declared(
    blocksOf(outline).filter(({ kind }) => kind === (spec.of === 'population' ? 'agents' : spec.of)),
    outline,
  );
}

function keys({ scope, prefix }: Pick<Cursor, 'scope' | 'prefix'>, outline: Outline): Candidate[] {
  const inner = within(scope, prefix, outline);
  if (inner === 'metrics') return metrics(prefix, outline);
  if (inner === 'calibrate')
    return described(Kind.Property, Object.fromEntries(CALIBRATE_KEYS.map((key) => [key, ITEMS.calibrate])));
  if (typeof inner !== 'string' && isPeriod(inner))
    return [
      ...settings(inner, outline),
      ...declared(
        blocksOf(outline).filter(({ kind }) => kind === 'venue'),
        outline,
      ),
      ...described(Kind.Module, { rules: ITEMS.rules }),
    ];
  if (inner !== 'owners') return inner === 'file' ? described(Kind.Keyword, ITEMS) : settings(inner, outline);
  return [
    ...declared(blocksOf(outline), outline),
    ...defined(outline.lets),
    ...settings([SCENARIO], outline),
    ...described(Kind.Module, { rules: ITEMS.rules }),
  ];
}

function proposals({ proposals: all }: Outline): Candidate[] {
  return [...all.values()].map(({ name }) => ({
    name: name.text,
    kind: Kind.Class,
    about: [paragraph('A proposal.')],
    definedAt: name,
    isExact: true,
  }));
}

function namesAt(cursor: Cursor, outline: Outline): Candidate[] {
  const {
    token,
    before: [last, , third],
    scope,
    prefix,
    item,
  } = cursor;
  if (isOneOf(token, T.Text, T.Unterminated) && isOneOf(last, T.Import))
    return [...shipped('rules')].map(([name, text]) => ({
      name,
      kind: Kind.File,
      about: [paragraph(text.split('\n')[0].slice(2))],
    }));
  if (token && !isOneOf(token, T.Word)) return [];
  if (cursor.behaviour) return candidatesInBehaviour(cursor.behaviour, cursor, outline);
  if (isOneOf(last, T.Colon)) return kinds(third?.image.toLowerCase() ?? '', outline);
  if (isOneOf(last, T.Remove)) return declared(blocksOf(outline), outline);
  if (isOneOf(last, T.Extends, T.In) || (item === 'expect' && isOneOf(last, T.Comma))) return proposals(outline);
  if (isOneOf(last, T.Along, T.Where, T.And)) return keys({ scope: 'owners', prefix }, outline);
  if (item === 'expect' || item === 'measure') return metrics(prefix, outline);
  if (item === 'adapt' && isOneOf(last, T.Equals) && !isOneOf(third, T.Comma) && scope !== 'file')
    return described(Kind.Function, WAYS_TO_ADAPT);
  if (scope === 'file' && item !== undefined) return cursor.wantsValue ? defined(outline.lets) : [];
  return [
    ...(cursor.wantsKey ? keys(cursor, outline) : []),
    ...(cursor.wantsValue ? values(cursor.spec && itemOf(cursor.spec), prefix, outline) : []),
  ];
}

export function candidatesAt(cursor: Cursor, outline: Outline): Candidate[] {
  const [names, words] = [namesAt(cursor, outline), units(cursor)];
  // In `5 step = 1 s` the word is a setting, and in `5 step` a unit.
  return cursor.isKey && cursor.behaviour?.level !== 'statements' ? names : [...words, ...names];
}

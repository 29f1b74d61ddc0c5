/** What differs between two markets. It is read from their plans, so comments, layout and spelling do not count. */
import { kindNamed } from '../../catalogue/agents/index.js';
import { during } from '../../catalogue/periods.js';
import type { MarketPlan } from '../../catalogue/run-plan.js';
import { isSameData, isSettings, type Data, type Settings } from '../../catalogue/settings/data.js';
import type { Form, ParamSpec } from '../../catalogue/settings/params.js';
import { formOf, writeValue } from '../../language/values/write-value.js';
import { partsOf, type Part, type PartKind } from '../market-parts.js';
import { areRelated, behaviourChanges } from './behaviour-changes.js';

export interface Difference {
  /** `main.tick`, or only a name where a whole block comes or goes. For a behaviour: `dip_buyer, on turn`. */
  path: string;
  of: PartKind | 'behaviour';
  /** As a scenario file would write it. Null where the block is absent. */
  before: string | null;
  after: string | null;
}

/** Two columns are the same if their values are, wherever the files lie. */
function same(a: Data, b: Data): boolean {
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  if (isSameData(a, b)) return true;
  const canonical = (data: Data): string =>
    JSON.stringify(data, (_, value: Data) => (isSettings(value) && value.kind === 'column' ? value.table : value));
  return canonical(a) === canonical(b);
}

type Change = Omit<Difference, 'of'>;

function valuesDiffer(spec: ParamSpec, from: Data, to: Data, path: string, currency: string): Change[] {
  if (same(from, to)) return [];
  if (
    spec.type === 'list' &&
    Array.isArray(from) &&
    Array.isArray(to) &&
    from.length === to.length &&
    from.every(isSettings)
  ) {
    return from.flatMap((item, index) => valuesDiffer(spec.item, item, to[index], `${path}[${index + 1}]`, currency));
  }
  if (isSettings(from) && isSettings(to) && from.kind === to.kind && from.kind !== 'column' && !('part' in from)) {
    return settingsDiffer(formOf(spec, from), from, to, path, currency);
  }
  const [before, after] = [from, to].map((data) => writeValue(spec, data, currency));
  return [{ path, before, after: before === after ? `${after}, with other values` : after }];
}

function settingsDiffer(form: Form, a: Settings, b: Settings, prefix: string, currency: string): Change[] {
  return Object.entries(form.params).flatMap(([key, spec]) =>
    valuesDiffer(spec, a[key], b[key], `${prefix}.${key}`, currency),
  );
}

function describe(part: Part | undefined, currency: string): string | null {
  if (!part) return null;
  const settings = writeValue({ type: 'block', form: part.form, label: '', meaning: '' }, part.settings, currency);
  return `${part.form.name} ${settings}`;
}

/** The settings of a population whose behaviour may have gained, lost or redeclared some. */
function populationDiffers(a: Part, b: Part, currency: string): Change[] {
  const kinds =
    a.form.name === b.form.name ? [] : [{ path: `${a.owner}.kind`, before: a.form.name, after: b.form.name }];
  const changes = Object.keys({ ...a.form.params, ...b.form.params }).flatMap((key) => {
    const path = `${a.owner}.${key}`;
    const [old, fresh] = [a, b].map(({ form }): ParamSpec | undefined => form.params[key]);
    if (old && fresh && shapeOf(old) === shapeOf(fresh))
      return valuesDiffer(fresh, a.settings[key], b.settings[key], path, currency);
    const before = old ? writeValue(old, a.settings[key], currency) : null;
    const after = fresh ? writeValue(fresh, b.settings[key], currency) : null;
    return before === after ? [] : [{ path, before, after }];
  });
  return [...kinds, ...changes];
}

/** Settings for which this is the same write their values in the same way. */
function shapeOf(spec: ParamSpec): string {
  return spec.type === 'number' ? `${spec.unit} ${spec.drawn}` : spec.type;
}

/**
 * How the behaviour of a population changes. Nothing if it has become another kind altogether, and not an edited copy
 * of what it was.
 */
function behaviourDiffers(markets: MarketPlan[], names: string[], currency: string): Difference[] | undefined {
  const [a, b] = markets.map((market, side) => kindNamed(market, names[side]).program);
  const areOwn = markets.map(({ behaviours = [] }, side) => behaviours.some(({ name }) => name === names[side]));
  if (names[0] !== names[1] && !(areOwn.includes(true) && a && b && areRelated(a, b))) return undefined;
  const changes = a && b ? behaviourChanges(a, b, currency) : [];
  const [before, after] = names.map((name, side) => `${areOwn[side] ? "the scenario's own" : 'the built-in'} ${name}`);
  const isCopy = a && b && changes.length === 0;
  const origin = { part: 'source', before, after: isCopy ? `${after}, which has the same rules` : after };
  return [...(before === after ? [] : [origin]), ...changes].map(({ part, ...values }) => ({
    path: `${names[1]}, ${part}`,
    of: 'behaviour',
    ...values,
  }));
}

/** What a period's own lines change from one market to another: with paths as they would be outside any period. */
export interface PeriodChanges {
  period: string;
  before: MarketPlan;
  after: MarketPlan;
  changes: Difference[];
}

export function changesInPeriods(before: MarketPlan, after: MarketPlan, currency: string): PeriodChanges[] {
  const changed = [before, after].flatMap(({ periods = [] }) => periods.filter(({ in_force }) => in_force));
  if (changed.length === 0) return [];
  const outside = new Set(differences(during(before), during(after), currency).map((each) => JSON.stringify(each)));
  return [...new Set(changed.map(({ name }) => name))].map((period) => {
    const [a, b] = [before, after].map((market) =>
      during(
        market,
        market.periods?.find(({ name }) => name === period),
      ),
    );
    const changes = differences(a, b, currency).filter((each) => !outside.has(JSON.stringify(each)));
    return { period, before: a, after: b, changes };
  });
}

export function differences(before: MarketPlan, after: MarketPlan, currency: string): Difference[] {
  /** By the two kinds, which several populations may share. */
  const behaviours = new Map<string, Difference[] | undefined>();
  const [olds, news] = [before, after].map((market) => new Map(partsOf(market).map((part) => [part.owner, part])));
  const inBlocks = [...new Set([...olds.keys(), ...news.keys()])].flatMap((owner): Difference[] => {
    const [a, b] = [olds.get(owner), news.get(owner)];
    const of = ((b ?? a) as Part).kind;
    if (a && b && a.form === b.form) {
      // A venue that takes its tick from the rules on both sides has no change of its own to show.
      const followsRules =
        of === 'venue' &&
        same(a.settings.tick, before.rules.minimum_tick) &&
        same(b.settings.tick, after.rules.minimum_tick);
      const settings = followsRules ? { ...b.settings, tick: a.settings.tick } : b.settings;
      return settingsDiffer(a.form, a.settings, settings, owner, currency).map((change) => ({ ...change, of }));
    }
    if (a?.kind === 'population' && b?.kind === 'population') {
      const names = [a.form.name, b.form.name];
      if (!behaviours.has(names.join()))
        behaviours.set(names.join(), behaviourDiffers([before, after], names, currency));
      if (behaviours.get(names.join())) return populationDiffers(a, b, currency).map((change) => ({ ...change, of }));
    }
    return [{ path: owner, of, before: describe(a, currency), after: describe(b, currency) }];
  });
  const inPeriods = changesInPeriods(before, after, currency).flatMap(({ period, changes }) =>
    changes.map((change): Difference => ({ ...change, path: `${period}.${change.path}`, of: 'period' })),
  );
  // Which further metrics are measured changes nothing in the market.
  return [
    ...inBlocks.filter(({ path }) => path !== 'scenario.also_measure'),
    ...inPeriods,
    ...[...behaviours.values()].flatMap((changes) => changes ?? []),
  ];
}

/** What differs between two markets. It is read from their plans, so comments, layout and spelling do not count. */
import { AGENT_KINDS } from '../engine/agents/index.js';
import { formNamed, isSettings, type Data, type Form, type Settings } from '../engine/catalogue/params.js';
import type { MarketPlan } from '../engine/run-plan.js';
import { formOf, writeValue } from '../language/write-value.js';
import { partsOf, type Part, type PartKind } from './market-parts.js';

export interface Difference {
  /** `main.tick`, or only a name where a whole block comes or goes. */
  path: string;
  of: PartKind;
  /** As a scenario file would write it. Null where the block is absent. */
  before: string | null;
  after: string | null;
}

/** Two columns are the same if their values are, wherever the files lie. */
function same(a: Data, b: Data): boolean {
  const canonical = (data: Data): string =>
    JSON.stringify(data, (_, value: Data) => (isSettings(value) && value.kind === 'column' ? value.table : value));
  return canonical(a) === canonical(b);
}

function settingsDiffer(
  form: Form,
  a: Settings,
  b: Settings,
  prefix: string,
  currency: string,
): Omit<Difference, 'of'>[] {
  return Object.entries(form.params).flatMap(([key, spec]) => {
    const [from, to, path] = [a[key], b[key], `${prefix}.${key}`];
    if (same(from, to)) return [];
    if (isSettings(from) && isSettings(to) && from.kind === to.kind && from.kind !== 'column') {
      return settingsDiffer(formOf(spec, from), from, to, path, currency);
    }
    const [before, after] = [from, to].map((data) => writeValue(spec, data, currency));
    return [{ path, before, after: before === after ? `${after}, with other values` : after }];
  });
}

function describe(part: Part | undefined, currency: string): string | null {
  if (!part) return null;
  const settings = writeValue({ type: 'block', form: part.form, meaning: '' }, part.settings, currency);
  return `${part.form.name} ${settings}`;
}

export function differences(before: MarketPlan, after: MarketPlan, currency: string): Difference[] {
  const [olds, news] = [before, after].map((market) => new Map(partsOf(market).map((part) => [part.owner, part])));
  return [...new Set([...olds.keys(), ...news.keys()])].flatMap((owner) => {
    const [a, b] = [olds.get(owner), news.get(owner)];
    const of = ((b ?? a) as Part).kind;
    if (a && b && a.form === b.form)
      return settingsDiffer(a.form, a.settings, b.settings, owner, currency).map((change) => ({ ...change, of }));
    return [{ path: owner, of, before: describe(a, currency), after: describe(b, currency) }];
  });
}

const RULES = ['tick', 'matching', 'allocation'] as const;

/** The paths of the changed rules that no agent on their venue takes into account, in either market. */
export function unheeded(before: MarketPlan, after: MarketPlan, changes: readonly Difference[]): string[] {
  return changes.flatMap(({ path, of }) => {
    const [venue, key] = path.split('.');
    const rule = RULES.find((name) => name === key);
    if (of !== 'venue' || rule === undefined) return [];
    const isHeeded = [...before.agents, ...after.agents].some(
      ({ kind, count, venues }) =>
        count > 0 && (venues?.includes(venue) ?? true) && formNamed(AGENT_KINDS, kind).reactsTo.includes(rule),
    );
    return isHeeded ? [] : [path];
  });
}

export function unheededMessage(paths: readonly string[]): string {
  return (
    `No agent takes ${paths.join(' or ')} into account. Only mechanical effects can show, and a finding of ` +
    '"no effect" would be an artefact of the model.'
  );
}

/** Tells whose settings a value moves, and whether one agent of a population can have it alone. */
import { kindNamed } from '../../catalogue/agents/index.js';
import { LATENCY_PARAMS } from '../../catalogue/delays.js';
import type { MarketPlan, PopulationPlan } from '../../catalogue/run-plan.js';
import { isSameData, isSettings, type Data, type Settings } from '../../catalogue/settings/data.js';
import { type ParamSpec, formNamed, type Params } from '../../catalogue/settings/params.js';

export function populationIn({ agents }: MarketPlan, name: string): PopulationPlan | undefined {
  return agents.find((each) => each.name === name);
}

/** The one population in which two markets differ. Nothing if they differ in anything else too. */
export function movedPopulation(a: MarketPlan, b: MarketPlan): string | undefined {
  const moved = a.agents.filter((each, at) => !isSameData(each, b.agents[at]));
  return moved.length === 1 && isSameData({ ...a, agents: [] }, { ...b, agents: [] }) ? moved[0].name : undefined;
}

/** A draw that is made at each use comes from a sampler that all agents share, except inside `arrive` and its like. */
function canDiffer(spec: ParamSpec | undefined, a: Data, b: Data, isInner: boolean): boolean {
  if (isSameData(a, b)) return true;
  if (spec?.type === 'number')
    return spec.drawn !== undefined && (spec.drawn === 'agent' || isInner || !(isSettings(a) || isSettings(b)));
  if (spec?.type !== 'option' || !isSettings(a) || !isSettings(b) || a.kind !== b.kind) return false;
  const { params } = formNamed(spec.forms, a.kind as string);
  return Object.keys(a).every((key) => canDiffer(params[key], a[key], b[key], true));
}

/** A setting in which the two differ, and which must be the same for all agents of a population. */
export function sharedSetting(market: MarketPlan, a: PopulationPlan, b: PopulationPlan): string | undefined {
  const params: Params = { ...kindNamed(market, a.kind).params, latency: LATENCY_PARAMS.latency };
  return Object.keys(a).find((key) => !canDiffer(params[key], a[key], b[key], false));
}

/** Where `own` lies between `low` at 0 and `high` at 1, by the first number in which those two differ. */
export function placeBetween(low: Data, high: Data, own: Data | undefined): number | undefined {
  if (typeof low === 'number' && typeof high === 'number')
    return typeof own === 'number' ? (own - low) / (high - low) : undefined;
  if (!isSettings(low) || !isSettings(high) || own === undefined || !isSettings(own)) return undefined;
  const key = Object.keys(low).find((each) => !isSameData(low[each], high[each])) as keyof Settings;
  return placeBetween(low[key], high[key], own[key]);
}

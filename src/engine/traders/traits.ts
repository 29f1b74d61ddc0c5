/** Turns a population's settings into those of one agent: distributions are drawn, and names become the things named. */
import { formNamed, isSettings } from '../catalogue/params.js';
import type { Chosen, Data, NumberSpec, Params, ParamSpec, Settings } from '../catalogue/params.js';
import { column, sampler } from '../random/distributions.js';
import { BALANCED } from '../signals/signal.js';
import type { Population } from './population.js';

/** To be called once for each agent, in order. */
type Dealer<T = unknown> = (index: number) => T;

export function traitDealer(
  params: Params,
  settings: Settings,
  population: Population,
  prefix = '',
): Dealer<Record<string, unknown>> {
  const dealers = Object.entries(params).map(
    ([key, spec]) => [key, dealerOf(spec, settings[key], population, prefix + key)] as const,
  );
  return (index) => {
    const traits: Record<string, unknown> = { kind: settings.kind };
    for (const [key, deal] of dealers) traits[key] = deal(index);
    return traits;
  };
}

function dealerOf(spec: ParamSpec, data: Data, population: Population, path: string): Dealer {
  if (spec.type === 'number' && data !== null) return numberDealer(spec, data, population, path);
  if (spec.type === 'option' && isSettings(data)) {
    return traitDealer(formNamed(spec.forms, (data as Chosen).kind).params, data, population, `${path}.`);
  }
  if (spec.type === 'name' && spec.of === 'signal') {
    const signal = population.market.signals.get(data as string) ?? (spec.kind === 'buy_pressure' ? BALANCED : null);
    return () => signal;
  }
  return () => data;
}

/** Each setting has a stream of its own, so that changing one leaves the draws of the others as they were. */
function numberDealer(spec: NumberSpec, data: Data, population: Population, path: string): Dealer {
  if (isSettings(data) && data.kind === column.name) {
    const roster = population.market.plan.rosters[data.table as string];
    return (index) => roster[index];
  }
  const purpose = `${spec.drawn === 'order' ? 'orders' : 'traits'}/${path}`;
  const draw = isSettings(data)
    ? sampler(spec, data as Chosen, (shape) => population.streams.of(shape, purpose))
    : (): Data => data;
  return spec.drawn === 'order' ? () => draw : draw;
}

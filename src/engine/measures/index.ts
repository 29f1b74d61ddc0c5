import type { Market } from '../market.js';
import type { MarketPlan, ScenarioPlan } from '../run-plan.js';
import type { Venue } from '../venue/venue.js';
import { ACTIVITY_METRICS } from './activity.js';
import { COST_METRICS } from './costs.js';
import { depthMetrics, levelsOf } from './depth.js';
import { read, type Metric, type MetricInfo } from './metric.js';
import { POPULATION_METRICS } from './populations.js';
import { QUOTE_METRICS } from './quotes.js';
import { RETURN_METRICS } from './returns.js';

const VENUE_METRICS = [...QUOTE_METRICS, ...COST_METRICS, ...ACTIVITY_METRICS, ...RETURN_METRICS];

/** For the reference tables. */
export const METRIC_CATALOGUE: Record<'venue' | 'population', readonly MetricInfo[]> = {
  venue: [...VENUE_METRICS, ...depthMetrics(['K'])],
  population: POPULATION_METRICS,
};

function venueMetrics(scenario: ScenarioPlan): Metric<Venue>[] {
  return [...VENUE_METRICS, ...depthMetrics(levelsOf(scenario))];
}

function owned(owner: string, { name, unit, meaning, undefinedWhen }: MetricInfo): MetricInfo {
  return { name: `${owner}.${name}`, unit, meaning, undefinedWhen };
}

/** The metrics that a run of this market gives, named `OWNER.metric`, in the order of its values. */
export function metricsOf({ scenario, venues, agents }: MarketPlan): MetricInfo[] {
  return [
    ...venues.flatMap(({ name }) => venueMetrics(scenario).map((metric) => owned(name, metric))),
    ...agents.flatMap(({ name }) => POPULATION_METRICS.map((metric) => owned(name, metric))),
  ];
}

export function measure({ plan, venues, populations }: Market): (number | null)[] {
  return [
    ...venues.flatMap((venue) => venueMetrics(plan.market.scenario).map((metric) => read(metric, venue))),
    ...populations.flatMap((population) => POPULATION_METRICS.map((metric) => read(metric, population))),
  ];
}

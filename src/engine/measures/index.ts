import { AGENT_KINDS } from '../agents/index.js';
import type { Market } from '../market.js';
import type { MarketPlan, ScenarioPlan } from '../run-plan.js';
import type { Population } from '../traders/population.js';
import type { Venue } from '../venue/venue.js';
import { ACTIVITY_METRICS } from './activity.js';
import { CONSOLIDATED, CONSOLIDATED_METRICS } from './consolidated.js';
import { COST_METRICS } from './costs.js';
import { depthMetrics, levelsOf } from './depth.js';
import { read, type Metric, type MetricInfo } from './metric.js';
import { POPULATION_METRICS } from './populations.js';
import { QUOTE_METRICS } from './quotes.js';
import { RETURN_METRICS } from './returns.js';

const VENUE_METRICS = [...QUOTE_METRICS, ...COST_METRICS, ...ACTIVITY_METRICS, ...RETURN_METRICS];

/** For the reference tables: by venue, population, `consolidated`, and each agent kind that has metrics of its own. */
export const METRIC_CATALOGUE: Readonly<Record<string, readonly MetricInfo[]>> = {
  venue: [...VENUE_METRICS, ...depthMetrics(['K'])],
  population: POPULATION_METRICS,
  ...Object.fromEntries(AGENT_KINDS.flatMap(({ name, metrics }) => (metrics ? [[name, metrics] as const] : []))),
  [CONSOLIDATED]: CONSOLIDATED_METRICS,
};

export function populationMetrics(kind: string): Metric<Population>[] {
  return [...POPULATION_METRICS, ...(AGENT_KINDS.find(({ name }) => name === kind)?.metrics ?? [])];
}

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
    ...agents.flatMap(({ name, kind }) => populationMetrics(kind).map((metric) => owned(name, metric))),
    ...CONSOLIDATED_METRICS.map((metric) => owned(CONSOLIDATED, metric)),
  ];
}

export function measure(market: Market): (number | null)[] {
  const { plan, venues, populations } = market;
  return [
    ...venues.flatMap((venue) => venueMetrics(plan.market.scenario).map((metric) => read(metric, venue))),
    ...populations.flatMap((population, index) =>
      populationMetrics(plan.market.agents[index].kind).map((metric) => read(metric, population)),
    ),
    ...CONSOLIDATED_METRICS.map((metric) => read(metric, market)),
  ];
}

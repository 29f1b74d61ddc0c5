import { AGENT_KINDS } from '../agents/index.js';
import type { Market } from '../market.js';
import type { MarketPlan, ScenarioPlan, VenuePlan } from '../run-plan.js';
import type { Population } from '../traders/population.js';
import type { Venue } from '../venue/venue.js';
import { ACTIVITY_METRICS } from './activity.js';
import { CONSOLIDATED, CONSOLIDATED_METRICS } from './consolidated.js';
import { COST_METRICS } from './costs.js';
import { depthMetrics, levelsOf } from './depth.js';
import { read, unitIn, type Metric, type MetricInfo } from './metric.js';
import { POPULATION_METRICS } from './populations.js';
import { hasPricePath, PRICE_PATH_METRICS } from './price-path.js';
import { QUEUE_METRICS } from './queues.js';
import { QUOTE_METRICS } from './quotes.js';
import { RETURN_METRICS } from './returns.js';

const VENUE_METRICS = [...QUOTE_METRICS, ...COST_METRICS, ...ACTIVITY_METRICS, ...RETURN_METRICS];

/** For the reference tables: by venue, population, `consolidated`, and each agent kind that has metrics of its own. */
export const METRIC_CATALOGUE: Readonly<Record<string, readonly MetricInfo[]>> = {
  venue: [...VENUE_METRICS, ...depthMetrics(['K'])],
  'venue with a price path': PRICE_PATH_METRICS,
  'dealer venue': QUEUE_METRICS,
  population: POPULATION_METRICS,
  ...Object.fromEntries(AGENT_KINDS.flatMap(({ name, metrics }) => (metrics ? [[name, metrics] as const] : []))),
  [CONSOLIDATED]: CONSOLIDATED_METRICS,
};

export function populationMetrics(kind: string): Metric<Population>[] {
  return [...POPULATION_METRICS, ...(AGENT_KINDS.find(({ name }) => name === kind)?.metrics ?? [])];
}

function venueMetrics(scenario: ScenarioPlan, venue: VenuePlan): Metric<Venue>[] {
  const path = hasPricePath(scenario, venue) ? PRICE_PATH_METRICS : [];
  return [
    ...VENUE_METRICS,
    ...depthMetrics(levelsOf(scenario)),
    ...path,
    ...(venue.matching.kind === 'dealer' ? QUEUE_METRICS : []),
  ];
}

/** The metrics that a run of this market gives, named `OWNER.metric`, in the order of its values. */
export function metricsOf({ scenario, venues, agents }: MarketPlan): MetricInfo[] {
  const owned = (owner: string, { name, unit, meaning, undefinedWhen }: MetricInfo): MetricInfo => ({
    name: `${owner}.${name}`,
    unit: unitIn(scenario, unit),
    meaning,
    undefinedWhen,
  });
  return [
    ...venues.flatMap((venue) => venueMetrics(scenario, venue).map((metric) => owned(venue.name, metric))),
    ...agents.flatMap(({ name, kind }) => populationMetrics(kind).map((metric) => owned(name, metric))),
    ...CONSOLIDATED_METRICS.map((metric) => owned(CONSOLIDATED, metric)),
  ];
}

export function measure(market: Market): (number | null)[] {
  const { plan, venues, populations } = market;
  return [
    ...venues.flatMap((venue) =>
      venueMetrics(plan.market.scenario, venue.plan).map((metric) => read(metric, venue, plan.market.scenario)),
    ),
    ...populations.flatMap((population, index) =>
      populationMetrics(plan.market.agents[index].kind).map((metric) => read(metric, population, plan.market.scenario)),
    ),
    ...CONSOLIDATED_METRICS.map((metric) => read(metric, market, plan.market.scenario)),
  ];
}

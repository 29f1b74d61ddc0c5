/** Builds a market from its plan. */
import { AGENT_KINDS } from './agents/index.js';
import { create, formNamed, type Chosen } from './catalogue/params.js';
import { arrivalOf } from './clock/arrivals.js';
import { Opportunities } from './clock/opportunities.js';
import { saltFrom } from './clock/turns.js';
import { Market } from './market.js';
import type { Observer } from './observer.js';
import type { PopulationPlan, RunPlan } from './run-plan.js';
import { SIGNAL_KINDS } from './signals/index.js';
import { Population } from './traders/population.js';
import { Trader } from './traders/trader.js';
import { traitDealer } from './traders/traits.js';
import { OPENINGS } from './venue/opening.js';
import { Venue } from './venue/venue.js';

/** A market with its venues and signals, and nobody in it. */
export function emptyMarket(plan: RunPlan, observer?: Observer): Market {
  const market = new Market(plan, observer);
  for (const venue of plan.market.venues) market.venues.push(new Venue(venue, market.venues.length, market));
  for (const signal of plan.market.signals) {
    const streams = market.streamsOf(signal.name);
    market.signals.set(
      signal.name,
      create(SIGNAL_KINDS, signal, { clock: market.clock, streams, startPrice: market.startPrice }),
    );
  }
  return market;
}

/** A population for traders that are in no `agents` block and get no turns. */
export function outsiders(market: Market, name = ''): Population {
  return new Population(
    { name, count: 0, start: 1, stop: null, venues: null, routing: 'assigned', broker: 'none', commission: 0 },
    market,
    'when_due',
  );
}

export function openBooks(market: Market): void {
  const house = new Trader(outsiders(market), market.venues[0]);
  for (const venue of market.venues) create(OPENINGS, venue.plan.opening, { venue, house });
}

function addPopulation(market: Market, plan: PopulationPlan): Population {
  const kind = formNamed(AGENT_KINDS, plan.kind);
  const population = new Population(plan, market, kind.timing);
  const { venues } = population;
  const dealTraits = traitDealer(kind.params, plan, population);
  const salts = population.streams.of('uniform', 'turns');
  for (let index = 0; index < plan.count; index++) {
    const trader = new Trader(population, venues[index % venues.length]);
    const traits = dealTraits(index);
    const size = kind.pacedBySize ? (traits.size as number) : 1;
    const arriver = { index, count: plan.count, start: plan.start, size, streams: population.streams };
    trader.salt = saltFrom(salts.next());
    trader.behaviour = kind.create(traits as never, trader);
    if (traits.arrive) trader.arrival = arrivalOf(traits.arrive as Chosen, arriver);
    population.traders.push(trader);
  }
  market.populations.push(population);
  return population;
}

/** Adds the agents. Returns the opportunities of those that act after others. */
export function populate(market: Market): Opportunities[] {
  return market.plan.market.agents.flatMap((plan) => {
    const population = addPopulation(market, plan);
    const watches = population.timing === 'after_others' && plan.count > 0 && plan.chance !== 0;
    return watches ? [new Opportunities(population, plan.chance as number)] : [];
  });
}

/** Fills the venues of a run with its agents. */
import { firstAgentOf } from '../../catalogue/adapting.js';
import { kindNamed } from '../../catalogue/agents/index.js';
import type { AgentKind } from '../../catalogue/agents/kind.js';
import type { Program } from '../../catalogue/behaviours/program.js';
import { EVENTS } from '../../catalogue/behaviours/commands.js';
import { isDelayed } from '../../catalogue/delays.js';
import type { PopulationPlan, RunPlan } from '../../catalogue/run-plan.js';
import { isSettings, type Chosen } from '../../catalogue/settings/data.js';
import { sizerWith } from '../agents/sizer.js';
import { compileBehaviour } from '../behaviours/generate.js';
import type { Spy } from '../behaviours/spy.js';
import { Troupe } from '../behaviours/troupe.js';
import type { Conduct } from '../door/door.js';
import type { Handle } from '../kernel/exports.js';
import { audience } from '../kernel/host.js';
import { kernel } from '../kernel/load.js';
import { Agent, CONDUCTED } from '../market/agent.js';
import { Crew, type Handlers } from '../market/crew.js';
import { outsiders, Population } from '../market/population.js';
import type { Venue } from '../market/venue.js';
import { KeyedDraws } from '../random/keyed.js';
import { geometricScale } from '../random/samplers.js';
import type { Signal } from '../random/signals.js';
import { Streams } from '../random/stream.js';
import { BUY, SELL } from '../side.js';
import { delayDrawer, wiring } from './messages.js';
import { followTrades, signalsOf } from './signals.js';
import { traitDealer } from './traits.js';

/** The population of the one agent that owns the opening quotes, so that every trade has two accounts. */
export const HOUSE = '';

/** The house is population 0 and agent 0. */
export function openBooks(plan: RunPlan, venues: readonly Venue[]): void {
  const { scenario, asset } = plan.market;
  const house = kernel.addAgent(new Population(outsiders(HOUSE), 'when_due', plan, venues).handle, 0);
  audience.populations.push({});
  for (const venue of venues.filter((each) => each.plan.opening.kind === 'quotes')) {
    // Each venue starts the stream afresh, so that all open from the same two draws.
    const draws = new Streams(scenario.seed, plan.replication, HOUSE).of('uniform', 'opening');
    const distance = (): number => draws.next() * (venue.plan.opening.within as number);
    kernel.placeOpeningQuote(house, venue.handle, SELL, venue.above(asset.price + distance(), 1));
    kernel.placeOpeningQuote(house, venue.handle, BUY, venue.below(asset.price - distance(), 1));
  }
}

/** What a population's agents do, and how one more is added. */
interface Cast<Shared> {
  handlers: Handlers<Shared>;
  shared: Shared;
  add(index: number, handle: Handle<'Agent'>, traits: Record<string, unknown>): void;
}

export interface Casting {
  population: Population;
  plan: PopulationPlan;
  run: RunPlan;
  keyed: KeyedDraws;
  spy?: Spy;
}

/** Turns a behaviour into handlers. Tests put an interpreter in the place of the generated code. */
export type Caster = (program: Program, casting: Casting) => Cast<unknown>;

function castBehaviour(program: Program, { population, plan, run, keyed, spy }: Casting): Cast<Troupe> {
  const names = program.settings.map(({ name }) => name);
  const first = firstAgentOf(plan, run.market);
  const { layout, handlers } = compileBehaviour(program, {
    varying: names.filter((name) => isSettings(plan[name])),
    apart: names.filter((name) => typeof first[name] === 'number' && first[name] !== plan[name]),
    noSignal: program.settings.flatMap(({ type, name }) => (type === 'signal' && plan[name] === null ? name : [])),
    isRouted: population.isRouted,
    hasOneVenue: population.venues.length === 1,
    isFollowed: spy !== undefined,
    isDelayed: isDelayed(plan, run.market),
  });
  const troupe = new Troupe(layout, population, plan, keyed, spy);
  if (run.market.behaviours?.some(({ name }) => name === program.name)) audience.troupes.push(troupe);
  return {
    handlers,
    shared: troupe,
    add(index, handle, traits) {
      troupe.addAgent(index, handle, traits);
      handlers.setup(troupe, index, 0);
    },
  };
}

function castSizers({ population, plan, run }: Casting): Cast<Conduct[]> {
  const sizers: Conduct[] = [];
  const hasDesk = isDelayed(plan, run.market);
  return {
    handlers: CONDUCTED,
    shared: sizers,
    add: (index, handle, traits) =>
      void sizers.push(sizerWith(traits as never, new Agent(handle, population, population.homeOf(index), hasDesk))),
  };
}

/** Tells the spy when its agent's events begin and end. */
function spiedOn<Shared>(handlers: Handlers<Shared>, spy: Spy): Handlers<Shared> {
  const spied = { ...handlers };
  for (const event of Object.keys(EVENTS) as (keyof typeof EVENTS)[]) {
    const handler = handlers[event] as ((shared: Shared, index: number, ...rest: unknown[]) => void) | undefined;
    if (!handler) continue;
    spied[event] = (shared: Shared, index: number, ...rest: unknown[]) => {
      if (index === spy.index) spy.began(event);
      handler(shared, index, ...rest);
      spy.ended();
    };
  }
  return spied;
}

function addAgents(
  kind: AgentKind,
  casting: Casting,
  first: number,
  signals: Map<string, Signal>,
  caster: Caster,
): Crew<unknown> {
  const { population, plan, run, keyed, spy } = casting;
  const cast = (kind.program ? caster(kind.program, casting) : castSizers(casting)) as Cast<unknown>;
  const followed = (kind.program?.settings ?? []).flatMap(({ type, name }) =>
    type === 'signal' ? (signals.get(plan[name] as string) ?? []) : [],
  );
  const handlers = spy ? spiedOn(cast.handlers, spy) : cast.handlers;
  const crew = new Crew(population, first, handlers, cast.shared, handlers.news ? followed : []);
  const keyedSettings = kind.program?.settings.filter((each) => each.type === 'number' && each.drawn === 'each_use');
  const deck = {
    population,
    signals,
    rosters: run.rosters,
    keyed: new Map(keyedSettings?.map(({ name }) => [name, keyed])),
  };
  const hasDesks = isDelayed(plan, run.market);
  const [ofFirst, ofOthers] = [firstAgentOf(plan, run.market), plan].map((settings) => ({
    dealTraits: traitDealer(kind.params, settings, deck),
    wire: hasDesks ? wiring(settings, run.market, deck) : undefined,
  }));
  if (hasDesks) audience.delays[audience.populations.length] = delayDrawer(plan, deck, first);
  const salts = population.draws('uniform', 'turns');
  audience.populations.push(crew);
  for (let index = 0; index < plan.count; index++) {
    const { dealTraits, wire } = index === 0 ? ofFirst : ofOthers;
    const traits = dealTraits(index);
    const handle = kernel.addAgent(population.handle, (salts.next() * 0x100000000) | 0);
    wire?.(index, handle);
    if (index === spy?.index) spy.wasDealt(traits);
    cast.add(index, handle, traits);
    const stretchBy = kind.pacedBy === undefined ? 1 : traits[kind.pacedBy];
    crew.enlist(index, handle, traits.arrive as Chosen | undefined, typeof stretchBy === 'number' ? stretchBy : 1);
  }
  return crew;
}

export function populate(
  run: RunPlan,
  venues: readonly Venue[],
  spy?: Spy,
  caster = castBehaviour as Caster,
): Population[] {
  const signals = signalsOf(run);
  let first = 1;
  const crews = run.market.agents.map((plan) => {
    const kind = kindNamed(run.market, plan.kind);
    const population = new Population(plan, kind.timing, run, venues);
    const keyed = new KeyedDraws(() => population.draws('uniform', 'keyed draws'));
    const crew = addAgents(
      kind,
      { population, plan, run, keyed, spy: spy?.population === plan.name ? spy : undefined },
      first,
      signals,
      caster,
    );
    first += plan.count;
    if (kind.timing === 'after_others' && plan.count > 0 && plan.chance !== 0) {
      const [places, gaps] = (['uniform', 'exponential'] as const).map((shape) =>
        population.draws(shape, 'opportunities'),
      );
      kernel.giveOpportunities(population.handle, places.handle, gaps.handle, geometricScale(plan.chance as number));
    }
    return crew;
  });
  followTrades(run, signals, crews);
  return crews.map(({ population }) => population);
}

import { kindNamed } from '../../catalogue/agents/index.js';
import type { EventName, Sort } from '../../catalogue/behaviours/program.js';
import { BEHAVIOUR_LIMITS } from '../../catalogue/behaviours/limits.js';
import { MICROS } from '../../catalogue/money.js';
import type { PopulationPlan, RunPlan } from '../../catalogue/run-plan.js';
import type { Params } from '../../catalogue/settings/params.js';
import { Action } from '../../kernel/core/codes.js';
import type { Sight, Spy, Unsent } from '../behaviours/spy.js';
import type { OrderId } from '../kernel/exports.js';
import type { Observer } from '../kernel/host.js';
import { kernel } from '../kernel/load.js';
import { NO_LEVEL, sideName } from '../side.js';
import { simulate } from '../simulate.js';
import type { Episode, Followed, FollowRequest, Moment, Shown } from './followed.js';
import { venueNumbered } from './venues.js';

const ACTIONS = {
  [Action.Entered]: 'entered',
  [Action.Repriced]: 'repriced',
  [Action.Cancelled]: 'cancelled',
  [Action.Dropped]: 'dropped',
  [Action.Refused]: 'refused',
  [Action.Killed]: 'killed',
  [Action.Replaced]: 'replaced',
  [Action.Woken]: 'woken',
} as const;

/** Stops the run once the agent has had its events. */
class SeenEnough extends Error {}

function shown(sort: Sort, value: number): Shown {
  return { sort, value: Number.isFinite(value) ? (sort === 'money' ? value / MICROS : value) + 0 : null };
}

function momentOf(sight: Sight, value: number): Moment {
  if (sight.kind === 'saw') return { kind: 'saw', name: sight.name, shown: shown(sight.sort, value) };
  const { statement } = sight;
  const sort = 'sort' in statement ? statement.sort : { if: 'condition', repeat: 'number' }[statement.do as string];
  return {
    kind: 'did',
    text: statement.text,
    place: statement.place,
    ...(sort && { shown: shown(sort as Sort, value) }),
  };
}

class Follower implements Spy, Observer {
  readonly followed: Followed = { settings: [], episodes: [] };
  readonly population: string;
  readonly index: number;
  /** The agent's own event, while that is being handled. */
  private current?: Episode;
  private readonly numbers = new Map<OrderId, number>();
  private eventsLeft: number;

  constructor(
    { population, agent, events }: FollowRequest,
    /** The agent's number in the run. */
    private readonly number: number,
    private readonly params: Params,
  ) {
    this.population = population;
    this.index = agent - 1;
    this.eventsLeft = events;
  }

  wasDealt(traits: Readonly<Record<string, unknown>>): void {
    for (const [name, spec] of Object.entries(this.params)) {
      const value = traits[name];
      if (spec.type !== 'number' || typeof value !== 'number') continue;
      const sort = spec.unit === 'money' || spec.unit === 'steps' ? spec.unit : 'number';
      this.followed.settings.push({ name, shown: shown(sort, value) });
    }
  }

  began(event: Exclude<EventName, 'setup'>): void {
    if (this.eventsLeft-- === 0) throw new SeenEnough();
    this.followed.episodes.push((this.current = { step: kernel.now(), event, moments: [] }));
  }

  ended(): void {
    this.current = undefined;
  }

  noticed(sight: Sight, value: number): void {
    if (this.current) this.note(momentOf(sight, value));
  }

  heldBack(why: Unsent): void {
    if (this.current) this.note({ kind: 'unsent', why });
  }

  sawOrder(action: Action, order: OrderId, size: number): void {
    if (kernel.orderOwner(order) !== this.number) return;
    const venue = kernel.orderVenue(order);
    const level = action === Action.Refused ? NO_LEVEL : kernel.orderLevel(order);
    this.noteOrder(ACTIONS[action], order, venue, venueNumbered(venue).price(level), size);
  }

  sawTrade(venue: number, buy: OrderId, sell: OrderId, price: number, size: number): void {
    for (const order of [buy, sell])
      if (kernel.orderOwner(order) === this.number) this.noteOrder('filled', order, venue, price, size);
  }

  private noteOrder(
    action: (Moment & { kind: 'order' })['action'],
    id: OrderId,
    venue: number,
    price: number,
    size: number,
  ): void {
    const order = this.numbers.get(id) ?? this.numbers.size + 1;
    const side = sideName(kernel.orderSide(id));
    this.numbers.set(id, order);
    this.note({
      kind: 'order',
      action,
      order,
      venue: venueNumbered(venue).name,
      side,
      price: shown('money', price).value,
      size,
    });
  }

  private note(moment: Moment): void {
    const { episodes } = this.followed;
    const step = kernel.now();
    if (!this.current && (episodes.at(-1)?.event !== 'market' || episodes.at(-1)?.step !== step))
      episodes.push({ step, event: 'market', moments: [] });
    const { moments } = episodes[episodes.length - 1];
    if (moments.length < BEHAVIOUR_LIMITS.followed) moments.push(moment);
  }
}

/** Runs a market for as long as it takes one agent to have its first events. The market must have that agent. */
export function follow(plan: RunPlan, request: FollowRequest): Followed {
  const { agents } = plan.market;
  const at = agents.findIndex(({ name }) => name === request.population);
  const number = agents.slice(0, at).reduce((sum, { count }: PopulationPlan) => sum + count, request.agent);
  const follower = new Follower(request, number, kindNamed(plan.market, agents[at].kind).params);
  try {
    const { ended } = simulate(plan, follower, follower);
    return { ...follower.followed, ...(ended && { ended }) };
  } catch (error) {
    if (error instanceof SeenEnough) return follower.followed;
    throw error;
  }
}

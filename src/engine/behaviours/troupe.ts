import { lookAt } from '../../catalogue/behaviours/kind.js';
import { BEHAVIOUR_LIMITS } from '../../catalogue/behaviours/limits.js';
import { LIMITS } from '../../catalogue/limits.js';
import type { PopulationPlan } from '../../catalogue/run-plan.js';
import type { Draws } from '../door/door.js';
import type { Handle } from '../kernel/exports.js';
import { kernel } from '../kernel/load.js';
import type { Population } from '../market/population.js';
import type { Venue } from '../market/venue.js';
import type { KeyedDraws } from '../random/keyed.js';
import { geometricScale, type Sampler } from '../random/samplers.js';
import { RunEnded } from '../run-ended.js';
import { direction, opposite, type Side } from '../side.js';
import { History } from './history.js';
import type { Layout } from './layout.js';
import type { Spy, Unsent } from './spy.js';

/** The sum that counts the orders which were not sent. No total of a behaviour can have this name. */
export const UNSENT = 'unsent orders';

export const NOT_SENDING = -1;

/** A sequence with one of these names is kept apart from the engine's own stream of that name. */
const ENGINE_PURPOSES = ['turns', 'arrivals', 'routing', 'cancelling', 'opportunities'];

/** The agents of one population that share a behaviour, as its generated code sees them. */
export class Troupe {
  /** Each agent's own numbers, one row after another. */
  readonly rows: Float64Array;
  readonly constants: Float64Array;
  readonly handles: Int32Array;
  /** The venue that each was dealt, and that of the first. */
  readonly homes: Venue[] = [];
  readonly home: Venue;
  readonly sources: Draws[];
  readonly histories: History[];
  signals: object[] = [];
  samplers: Sampler[] = [];
  readonly start: number;
  readonly stop: number;
  readonly day: number;
  readonly startPrice: number;
  /** The statement whose order or reminder the kernel has in hand. */
  sending = NOT_SENDING;
  /** The step in which it last reacted, and how much more it may do so in that step. */
  private reactedIn = 0;
  private reactionsLeft = 0;

  constructor(
    private readonly layout: Layout,
    private readonly population: Population,
    plan: PopulationPlan,
    readonly keyed: KeyedDraws,
    private readonly spy?: Spy,
  ) {
    this.rows = new Float64Array(plan.count * layout.slots.items.length).fill(NaN);
    this.constants = Float64Array.from(layout.constants.items, (node) => +lookAt(plan, node));
    this.handles = new Int32Array(plan.count);
    this.home = population.homeOf(0);
    // `Array.from` always gives the same kind of array, and `map` does not. The change would undo V8's tuning.
    this.sources = Array.from(layout.sources.items, ({ shape, sequence }) =>
      sequence === undefined
        ? keyed.shapes[shape]
        : population.draws(shape, ENGINE_PURPOSES.includes(sequence) ? `own/${sequence}` : sequence),
    );
    this.histories = Array.from(layout.program.histories, () => new History());
    this.start = population.start;
    this.stop = population.stop;
    this.day = population.market.day ?? NaN;
    this.startPrice = population.market.startPrice;
    if (layout.listsOrders) kernel.listOrders(population.handle);
  }

  /** Agents are added in order, each with its own values of the settings. */
  addAgent(index: number, handle: Handle<'Agent'>, traits: Readonly<Record<string, unknown>>): void {
    const { slots, signals, samplers, variant } = this.layout;
    this.handles[index] = handle;
    if (!variant.hasOneVenue) this.homes.push(this.population.homeOf(index));
    for (const [slot, { of, name }] of slots.items.entries()) {
      if (of !== 'setting') continue;
      const trait = traits[name] as number | Sampler;
      this.rows[index * slots.items.length + slot] = typeof trait === 'number' ? trait : trait();
    }
    if (index > 0) return;
    this.signals = Array.from(signals.items, (name) => traits[name] as object);
    this.samplers = Array.from(samplers.items, (name) => traits[name] as Sampler);
  }

  /** Ends the run. `what` completes "an agent ...". */
  fail(what: string, place?: number): never {
    const at = place === undefined ? undefined : { behaviour: this.layout.program.name, place };
    throw new RunEnded(`an agent of ${this.population.plan.name} ${what}`, at);
  }

  /** The statement at fault, if the kernel ends the run now. */
  suspect(): RunEnded['at'] {
    return this.sending === NOT_SENDING ? undefined : { behaviour: this.layout.program.name, place: this.sending };
  }

  add(total: number, amount: number): void {
    this.population.add(this.layout.program.totals[total], amount);
  }

  holdBack(why: Unsent): void {
    this.population.add(UNSENT, 1);
    this.spy?.heldBack(why);
  }

  show(sight: number, value: number): number {
    this.spy?.noticed(this.layout.sights[sight], value);
    return value;
  }

  /** Counts an order, a reminder or a round with which an agent answers an event. */
  react(now: number, place: number): void {
    if (now !== this.reactedIn) this.reactionsLeft = BEHAVIOUR_LIMITS.reactions + 10 * this.handles.length;
    this.reactedIn = now;
    if (--this.reactionsLeft < 0)
      this.fail('kept answering fills, trades, reminders or refusals within one step, without end', place);
  }

  setPrivateValue(agent: Handle<'Agent'>, amount: number, place: number): void {
    if (!(Math.abs(amount) <= LIMITS.money)) this.fail('set a private value that is `none` or far too large', place);
    kernel.setPrivateValue(agent, amount);
  }

  bearCost(agent: Handle<'Agent'>, amount: number, place: number): void {
    if (!(Math.abs(amount) <= LIMITS.money)) this.fail('bore a cost that is `none` or far too large', place);
    kernel.bearCost(agent, amount);
  }

  /** `part` is from 0 for its first venue to 1 for its last. */
  venueAt(part: number, place: number): Venue {
    const { venues } = this.population;
    if (!(part >= 0 && part <= 1)) this.fail('picked a venue by a place that is not from 0 to 1', place);
    return venues[Math.min(venues.length - 1, Math.floor(part * venues.length))];
  }

  venueNumbered(number: number): Venue {
    return this.population.allVenues[number];
  }

  darkVenueOf(index: number): Venue | undefined {
    return this.population.darkVenueOf(index);
  }

  toTake(agent: Handle<'Agent'>, side: Side): Venue {
    return this.population.allVenues[kernel.venueToTake(agent, side)];
  }

  toPost(agent: Handle<'Agent'>, venue: Venue, side: Side, patience: number): Venue {
    return this.population.allVenues[kernel.venueToPost(agent, venue.handle, side, patience >= 1 ? patience : 1)];
  }

  /** A limit order that would trade somewhere is routed as a market order is. */
  toOrder(agent: Handle<'Agent'>, venue: Venue, side: Side, price: number, patience: number): Venue {
    const quote = this.layout.variant.isDelayed ? kernel.lateQuotePrice : kernel.quotePrice;
    const meets = ({ handle }: Venue): boolean => (price - quote(handle, opposite(side))) * direction(side) >= 0;
    return this.population.venues.some(meets) ? this.toTake(agent, side) : this.toPost(agent, venue, side, patience);
  }

  /** The venue of the order that a replace would change, if there is one. */
  toReplace(agent: Handle<'Agent'>, side: Side): Venue | undefined {
    return this.population.allVenues[kernel.venueToReplace(agent, side)];
  }

  /** The rest are for before the run. */
  cancelByChance(agent: Handle<'Agent'>, chance: number): void {
    if (!(chance >= 0 && chance <= 1)) this.fail('has a `cancel_chance` that is not from 0% to 100%');
    kernel.cancelByChance(agent, this.population.draws('exponential', 'cancelling').handle, geometricScale(chance));
  }

  keepPrices(span: number, place: number): void {
    this.checkLookback(span, BEHAVIOUR_LIMITS.lookback, place);
    for (const { handle } of [...this.population.venues, ...this.population.offBook]) kernel.keepHistory(handle, span);
  }

  keepHistory(history: number, back: number, place: number): void {
    this.checkLookback(back, BEHAVIOUR_LIMITS.history, place);
    if (back > this.histories[history].depth) this.histories[history].depth = Math.floor(back);
  }

  private checkLookback(span: number, most: number, place: number): void {
    if (span < 0 || span > most) this.fail(`looks back by an amount that is negative or over ${most}`, place);
  }
}

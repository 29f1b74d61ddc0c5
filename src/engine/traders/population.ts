import { ORDINARY } from '../clock/turns.js';
import type { Market } from '../market.js';
import { PopulationTally } from '../measures/tallies.js';
import type { Streams } from '../random/stream.js';
import type { PopulationPlan } from '../run-plan.js';
import type { Venue } from '../venue/venue.js';
import type { Routing } from './routing.js';
import type { Trader } from './trader.js';

/** How a population's agents get their turns. */
export type Timing =
  /** A turn when the agent is due to act. */
  | 'when_due'
  /** The same, but before all agents of the other timings. */
  | 'first'
  /** A turn in every step, in which it acts if it is due, and may cancel. */
  | 'every_step'
  /** Opportunities that come directly after the turns of other agents. */
  | 'after_others';

export type Membership = Pick<
  PopulationPlan,
  'name' | 'count' | 'start' | 'stop' | 'venues' | 'routing' | 'broker' | 'commission'
>;

/** Agents of one kind, with the streams and counts that they share. */
export class Population {
  readonly name: string;
  readonly count: number;
  readonly traders: Trader[] = [];
  readonly tally: PopulationTally;
  readonly streams: Streams;
  /** What is added to its agents' places in the order of turns. */
  readonly tier: number;
  readonly start: number;
  readonly stop: number;
  readonly venues: readonly Venue[];
  readonly routing: Routing;
  readonly brokerKeepsFees: boolean;
  readonly commission: number;
  readonly isTaxExempt: boolean;
  /** Sums that the agents' kind keeps for metrics of its own. */
  readonly sums: Record<string, number> = {};

  constructor(
    plan: Membership,
    readonly market: Market,
    readonly timing: Timing,
  ) {
    this.name = plan.name;
    this.count = plan.count;
    this.tally = new PopulationTally(market.clock, market.plan.market.scenario.day ?? Infinity);
    this.streams = market.streamsOf(plan.name);
    this.tier = timing === 'first' ? 0 : ORDINARY;
    this.start = plan.start;
    this.stop = Math.min(plan.stop ?? Infinity, market.clock.length);
    this.venues = market.venues.filter(({ name }) => plan.venues?.includes(name) ?? true);
    this.routing = plan.routing;
    this.brokerKeepsFees = plan.broker === 'keeps_fees' && !market.rules.pass_through;
    this.commission = plan.commission;
    this.isTaxExempt = market.rules.tax_exempt.includes(plan.name);
  }

  isActive(step: number): boolean {
    return step >= this.start && step <= this.stop;
  }

  /** How many of its agents are dealt to a venue. */
  countOn(venue: Venue): number {
    return Math.ceil((this.count - this.venues.indexOf(venue)) / this.venues.length);
  }

  addAll(amounts: Record<string, number>): void {
    for (const name in amounts) this.add(name, amounts[name]);
  }

  /** 0 until something is added to it. */
  sum(name: string): number {
    return this.sums[name] ?? 0;
  }

  add(name: string, amount: number): void {
    this.sums[name] = this.sum(name) + amount;
  }
}

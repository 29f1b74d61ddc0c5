import type { Market } from '../market.js';
import { PopulationTally } from '../measures/tallies.js';
import type { Streams } from '../random/stream.js';
import type { Trader } from './trader.js';

/** How a population's agents get their turns. */
export type Timing =
  /** A turn when the agent is due to act. */
  | 'when_due'
  /** A turn in every step, in which it acts if it is due, and may cancel. */
  | 'every_step'
  /** Opportunities that come directly after the turns of other agents. */
  | 'after_others';

/** Agents of one kind, with the streams and counts that they share. */
export class Population {
  readonly traders: Trader[] = [];
  readonly tally: PopulationTally;
  readonly streams: Streams;
  readonly start: number;
  readonly stop: number;

  constructor(
    readonly name: string,
    readonly market: Market,
    readonly timing: Timing,
    { start, stop }: { start: number; stop: number | null },
  ) {
    this.tally = new PopulationTally(market.clock);
    this.streams = market.streamsOf(name);
    this.start = start;
    this.stop = Math.min(stop ?? Infinity, market.clock.length);
  }

  isActive(step: number): boolean {
    return step >= this.start && step <= this.stop;
  }
}

import { Geometric } from '../random/geometric.js';
import type { Stream } from '../random/stream.js';
import type { Population } from '../traders/population.js';
import { FOLLOWERS, ORDINARY, type Turns } from './turns.js';

/**
 * Gives the agents of one population their chance to act after every turn of the others.
 *
 * Most of those turns are idle and are never played. An idle turn would have had a random place in the step, so an
 * opportunity that follows one is simply given a random place.
 */
export class Opportunities {
  private readonly stream: Stream;
  private readonly gaps: Geometric;
  /** How many chances fail before the next one succeeds. Each turn of another agent is one chance for each of ours. */
  private failuresLeft: number;

  constructor(
    readonly population: Population,
    chance: number,
  ) {
    this.stream = population.streams.of('uniform', 'opportunities');
    this.gaps = new Geometric(population.streams.of('exponential', 'opportunities'), chance);
    this.failuresLeft = this.gaps.failures();
  }

  /** Adds this step's opportunities. The first `played` of the `total` turns are those in `turns`, in order. */
  offer(turns: Turns, played: number, total: number): void {
    const { traders } = this.population;
    const chances = total * traders.length;
    let at = this.failuresLeft;
    for (; at < chances; at += 1 + this.gaps.failures()) {
      const turn = Math.floor(at / traders.length);
      const randomPlace = ORDINARY + Math.floor(this.stream.next() * ORDINARY);
      const follower = 1 + Math.floor(this.stream.next() * (FOLLOWERS - 1));
      turns.add(traders[at - turn * traders.length].id, turn < played ? turns.placeAt(turn) : randomPlace, follower);
    }
    this.failuresLeft = at - chances;
  }

  /** How many steps of nothing but `idleTurns` would pass without an opportunity. */
  quietSteps(idleTurns: number): number {
    const chances = idleTurns * this.population.traders.length;
    return chances === 0 ? Infinity : Math.floor(this.failuresLeft / chances);
  }

  pass(steps: number, idleTurns: number): void {
    this.failuresLeft -= steps * idleTurns * this.population.traders.length;
  }
}

import { option, perAgent, perOrder, share, steps, word } from '../catalogue/declare.js';
import { create, family, type Chosen, type Param } from '../catalogue/params.js';
import { Geometric } from '../random/geometric.js';
import type { Streams } from '../random/stream.js';

/** When one agent acts. */
export interface Arrival {
  first: number;
  /** The steps from one action to the next. */
  gap(): number;
}

export interface Arriver {
  /** The agent's number in its population, from 0. */
  index: number;
  count: number;
  start: number;
  /** The size of its orders, for the kinds whose pace depends on it. Otherwise 1. */
  size: number;
  streams: Streams;
}

const arrival = family<Arriver, Arrival>();

export class Regular implements Arrival {
  constructor(
    readonly first: number,
    private readonly every: number,
  ) {}

  gap(): number {
    return this.every;
  }
}

const periodic = arrival({
  name: 'periodic',
  meaning: 'The agent acts on every step that its interval divides. The interval is fixed for the run.',
  params: {
    every: perAgent(steps('The interval.')),
    stretch: word(
      'Whether providers and takers with larger orders come less often.',
      { by_size: "The interval is multiplied by the agent's `size`.", none: 'The interval stays as it is.' },
      'by_size',
    ),
  },
  create({ every, stretch }, { size, start }) {
    const interval = stretch === 'by_size' ? every * size : every;
    return new Regular(Math.ceil(start / interval) * interval, interval);
  },
});

const chance = arrival({
  name: 'chance',
  meaning: 'The agent acts in each step with the same chance.',
  params: { per_step: perAgent(share('The chance of acting in one step.')) },
  create({ per_step }, { streams, start }) {
    const idleSteps = new Geometric(streams.of('exponential', 'arrivals'), per_step);
    return { first: start + idleSteps.failures(), gap: () => 1 + idleSteps.failures() };
  },
});

const roundRobin = arrival({
  name: 'round_robin',
  meaning: 'One agent of the population acts in each step, in rotation from its `start`.',
  params: {},
  create: (_, { index, count, start }) => new Regular(start + index, count),
});

const gaps = arrival({
  name: 'gaps',
  meaning: 'The time from one action to the next is drawn anew each time. Exponential gaps make a Poisson process.',
  params: { gap: perOrder(steps('The time between two actions.')) },
  create: ({ gap }, { start }) => ({ first: start - 1 + gap(), gap }),
});

export const ARRIVALS = [periodic, chance, roundRobin, gaps];

export function arrive(): Param<Chosen> {
  return option('When each agent acts.', ARRIVALS, { kind: 'periodic', every: 1, stretch: 'none' });
}

export function arrivalOf(chosen: Chosen, arriver: Arriver): Arrival {
  return create(ARRIVALS, chosen, arriver);
}

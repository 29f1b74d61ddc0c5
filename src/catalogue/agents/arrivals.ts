/** When an agent acts. */
import type { Chosen } from '../settings/data.js';
import { option, perAgent, perOrder, share, steps, word } from '../settings/declare.js';
import { declareForm, type Param } from '../settings/params.js';

const periodic = declareForm({
  name: 'periodic',
  label: 'at regular intervals',
  meaning:
    'The agent acts at regular intervals. With an interval of 10 steps, it acts in steps 10, 20 and so on. Its interval stays the same throughout a run.',
  params: {
    every: perAgent(steps('interval between turns', 'The time from one action to the next.')),
    stretch: word(
      'stretching of the interval',
      'Whether providers and takers with larger orders come less often.',
      { by_size: "The interval is multiplied by the agent's `size`.", none: 'The interval stays as it is.' },
      'by_size',
    ),
  },
});

const chance = declareForm({
  name: 'chance',
  label: 'at random',
  meaning: 'The agent acts in each step with the same chance.',
  params: { per_step: perAgent(share('chance of acting in a step', 'The chance of acting in one step.')) },
});

const roundRobin = declareForm({
  name: 'round_robin',
  label: 'in rotation',
  meaning: "The agents take turns, and exactly one acts in each step from the population's `start`.",
  params: {},
});

const gaps = declareForm({
  name: 'gaps',
  label: 'at random intervals',
  meaning:
    "After each action, the time until the agent's next action is drawn at random. Exponential gaps give a Poisson process.",
  params: { gap: perOrder(steps('time between turns', 'The time between two actions.')) },
});

export const ARRIVALS = [periodic, chance, roundRobin, gaps];

export function arrive(): Param<Chosen> {
  return option('timing of turns', 'When each agent acts.', ARRIVALS, { kind: 'periodic', every: 1, stretch: 'none' });
}

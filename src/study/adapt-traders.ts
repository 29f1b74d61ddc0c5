/** Lets the traders of a plan adapt to each of its cases, before it is run. */
import type { RunCases } from '../analysis/results.js';
import { equilibriumOf } from '../analysis/search/equilibrium.js';
import { ADAPTINGS, type Equilibrium } from '../plan/adaptation/adapting.js';
import { describeCase, type Plan } from '../plan/plan.js';
import { InputError } from './input-error.js';

export interface AdaptOptions {
  onSearch?(name: string): void;
}

/** A plan with nothing left to search for is returned as it is. */
export async function withAdaptedTraders(plan: Plan, run: RunCases, options: AdaptOptions = {}): Promise<Plan> {
  if (plan.adaptation?.searched ?? true) return plan;
  const adapting = ADAPTINGS.get(plan);
  if (!adapting)
    throw new InputError('The traders of a copy of a plan cannot adapt. Run the plan that `compile` returned.');
  const { games } = adapting;
  const found: Equilibrium[] = [];
  for (const game of games) {
    options.onSearch?.(describeCase(plan.sweep, { arm: game.arm.name, point: game.point }));
    // The baseline's game at this point is the first that has it, and has no result yet if it is this one.
    found.push(await equilibriumOf(game, run, found.at(games.findIndex(({ point }) => point === game.point))));
  }
  const adapted = adapting.planWith(found);
  if (!adapted)
    throw new InputError(
      'With the values that the traders chose, a market of the study cannot be run. Narrow the ranges in `adapt`.',
    );
  return adapted;
}

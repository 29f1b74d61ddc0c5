/** Settles each choice of a game in turn, given the others, until none moves. */
import type { Equilibrium, Rest } from '../../plan/adaptation/adapting.js';
import { populationIn } from '../../plan/adaptation/deviant.js';
import type { Game, Profile } from '../../plan/adaptation/game.js';
import type { RunCases } from '../results.js';
import { bestResponse } from './best-response.js';
import { freeEntry, inferredCost } from './free-entry.js';
import { Payoffs } from './payoffs.js';

const MOST_ROUNDS = 6;

/** Marks the choices that moved over these profiles. */
function restless(
  rests: Equilibrium['rests'],
  profiles: readonly Profile[],
  ending: Rest['ending'],
): Equilibrium['rests'] {
  return rests.map((rest, choice) => {
    const values = [...new Set(profiles.map((profile) => profile[choice] as number))];
    return rest && values.length > 1 ? { ...rest, ending, through: ending === 'cycle' ? values : [] } : rest;
  });
}

/** A proposal starts from the `baseline`'s equilibrium, and takes any inferred costs from it. */
export async function equilibriumOf(game: Game, run: RunCases, baseline?: Equilibrium): Promise<Equilibrium> {
  const payoffs = new Payoffs(game, run);
  let profile: Profile = game.start.map((index, choice) =>
    index === null ? null : (baseline?.profile[choice] ?? index),
  );
  let rests: Equilibrium['rests'] = game.choices.map(() => undefined);
  const made = [...game.choices.keys()].filter((choice) => profile[choice] !== null);
  const held = made.filter((at) => !baseline && game.choices[at].way === 'free_entry' && !game.choices[at].cost);
  const moving = made.filter((choice) => !held.includes(choice));

  const settle = (choice: number): Promise<{ index: number; rest: Rest }> | undefined => {
    const own = game.choices[choice];
    if (own.way === 'free_entry')
      return freeEntry(payoffs, profile, choice, game.costOf(own) ?? baseline?.rests[choice]?.cost ?? null);
    const { market } = game.caseAt(profile) ?? {};
    return market && populationIn(market, own.population)?.count ? bestResponse(payoffs, profile, choice) : undefined;
  };

  const settledIn = new Map<number, string>();
  const rounds: Profile[] = [];
  const steps: Profile[][] = [];
  for (;;) {
    steps.push([]);
    for (const choice of moving) {
      if (settledIn.get(choice) === profile.join()) continue;
      const found = await settle(choice);
      rests[choice] = found?.rest;
      profile = profile.with(choice, found?.index ?? profile[choice]);
      settledIn.set(choice, profile.join());
      steps[steps.length - 1].push(profile);
    }
    const key = profile.join();
    if (moving.every((choice) => settledIn.get(choice) === key)) break;
    const earlier = rounds.findIndex((each) => each.join() === key);
    if (earlier < 0 && rounds.push(profile) < MOST_ROUNDS) continue;
    rests =
      earlier < 0
        ? restless(rests, rounds.slice(-2), 'unsettled')
        : restless(rests, steps.slice(earlier + 1).flat(), 'cycle');
    break;
  }
  for (const choice of held) rests[choice] = await inferredCost(payoffs, profile, choice);
  return { profile, rests };
}

/** Measures what one agent earns in the trials of a game. All trials meet the same random draws. */
import { CONSOLIDATED } from '../../catalogue/metrics/consolidated.js';
import type { AdaptationPlan, CasePlan } from '../../plan/plan.js';
import { populationIn } from '../../plan/adaptation/deviant.js';
import type { Game, Profile } from '../../plan/adaptation/game.js';
import { metricOf, type CaseResult, type RunCases } from '../results.js';
import { defined, type Values } from '../statistics.js';

/** In each run: the surplus of the agent that deviates or, for entry, the mean of the population's. Empty with no agents. */
export function earningsIn(
  { market }: CasePlan,
  result: CaseResult,
  { way, population }: Pick<AdaptationPlan['choices'][number], 'way' | 'population'>,
): Values {
  const count = way === 'free_entry' ? (populationIn(market, population)?.count ?? 0) : 1;
  const metric = way === 'free_entry' ? `${population}.surplus` : `${CONSOLIDATED}.deviant_surplus`;
  const values = count === 0 ? [] : (metricOf(result, metric)?.values ?? []);
  // A mean over fewer than half of the runs would describe the survivors, and not the market.
  return 2 * defined(values).length < values.length
    ? []
    : values.map((value) => (value === null ? null : value / count));
}

export class Payoffs {
  private readonly known = new Map<string, Values>();

  constructor(
    readonly game: Game,
    private readonly run: RunCases,
  ) {}

  /** For each of some indexes in one choice. What cannot be run or measured is empty. */
  async of(profile: Profile, choice: number, indexes: readonly number[]): Promise<Values[]> {
    const trials = indexes.map((index) => this.game.searchTrial(profile, choice, index));
    const keys = trials.map((trial) => trial && JSON.stringify([choice, trial.market.agents, trial.market.deviant]));
    const fresh = keys.flatMap((key, at) =>
      key === undefined || this.known.has(key) ? [] : { key, trial: trials[at] as CasePlan },
    );
    const results = await this.run(fresh.map(({ trial }) => trial));
    for (const [at, { key, trial }] of fresh.entries())
      this.known.set(key, earningsIn(trial, results[at], this.game.choices[choice]));
    return keys.map((key) => this.known.get(key ?? '') ?? []);
  }
}

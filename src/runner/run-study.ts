/** Runs studies on this machine: on its threads, and through its cache. */
import { availableParallelism } from 'node:os';
import type { Study } from '../analysis/results.js';
import { IS_BUILT } from '../catalogue/version.js';
import type { Plan } from '../plan/plan.js';
import type { Executor } from '../study/dispatch.js';
import { jobOf, Runner, studyOf, type CaseToRun, type Progress } from '../study/runner.js';
import { Cache, defaultCacheFolder, keyOf } from './cache.js';
import type { Job } from './engine.js';
import { secondsPerRun } from './estimate.js';
import { inThisThread, onThreads } from './executors.js';
import { needsOwnProcess } from './memory-limit.js';

export interface RunOptions {
  /** How many runs go on at once. By default, one for each processor. */
  jobs?: number;
  /** `true` for the user's cache folder, or the path of another. By default nothing is cached. */
  cache?: boolean | string;
  onProgress?(progress: Progress): void;
  onWarning?(message: string): void;
}

/** Told before runs start: how many there are and, for a large study, about how many seconds they will take. */
export type OnStart = (runs: number, seconds?: number) => void;

/** Fewer steps than this, over all runs, are done too soon to be worth timing first. */
const STEPS_WORTH_TIMING = 1e7;

/** Replications are run in order, so the last of a case shows whether the cache has them all. */
function expectedSeconds(plan: Plan, cases: readonly CaseToRun[], slots: number, cache?: Cache): number | undefined {
  const lastOf = (each: CaseToRun): Job => jobOf(plan, each, each.replications);
  const left = cases.filter((each) => !cache?.get(keyOf(lastOf(each))));
  const steps = left.reduce((sum, { market, replications }) => sum + market.scenario.length * replications, 0);
  if (steps < STEPS_WORTH_TIMING || slots === 0) return undefined;
  const runs = left.reduce((sum, { replications }) => sum + replications, 0);
  return secondsPerRun(left.map(lastOf)) * Math.ceil(runs / slots);
}

/** `elsewhere` takes the place of this machine's threads. */
export function openRunner(options: RunOptions, elsewhere?: Executor, onStart?: OnStart): Runner {
  const { cache: folder, jobs = availableParallelism() } = options;
  // Unbuilt code has no hash to key a cache by, and no bundle for a thread to load.
  const executor = elsewhere ?? ((jobs > 1 || needsOwnProcess()) && IS_BUILT ? onThreads(jobs) : inThisThread());
  const warn = (message: string): void => options.onWarning?.(message);
  const cache = folder && IS_BUILT ? new Cache(folder === true ? defaultCacheFolder() : folder, warn) : undefined;
  return new Runner(executor, cache, {
    onStart: (plan, cases, runs) => onStart?.(runs, expectedSeconds(plan, cases, executor.slots, cache)),
    onProgress: (progress) => options.onProgress?.(progress),
  });
}

/** Fits any stocks, lets any traders adapt, runs every arm of a plan at every point, and compares each proposal with the baseline. */
export async function run(plan: Plan, options: RunOptions = {}): Promise<Study> {
  const runner = openRunner(options);
  try {
    return await studyOf(await runner.fit(plan), runner);
  } finally {
    await runner.close();
  }
}

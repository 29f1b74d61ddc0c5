/** Runs a plan's cases wherever it is told to, and makes a study of them. */
import { conclude } from '../analysis/conclude.js';
import { faultsIn } from '../analysis/faults.js';
import type { CaseResult, Study } from '../analysis/results.js';
import { Tabulation } from '../analysis/tabulate.js';
import type { RunPlan } from '../catalogue/run-plan.js';
import { ENGINE_VERSION } from '../catalogue/version.js';
import type { Job } from '../engine/jobs.js';
import { allCases, runPlanOf, type CasePlan, type Plan } from '../plan/plan.js';
import { withAdaptedTraders, type AdaptOptions } from './adapt-traders.js';
import { dispatch, type Executor, type RunCache, type Task } from './dispatch.js';
import { withFittedStocks, type FitOptions } from './fit-stocks.js';
import { InputError } from './input-error.js';
import { typicalRuns } from './typical.js';

export interface Progress {
  /** Runs finished so far, those from the cache included. */
  done: number;
  cached: number;
  total: number;
}

/** A case, with any corrections to leave out of its runs. */
export type CaseToRun = CasePlan & Pick<RunPlan, 'uncorrected'>;

export function jobOf(plan: Plan, { market, uncorrected = [] }: CaseToRun, replication: number): Job {
  const runPlan = runPlanOf(plan, market, replication);
  return { plan: uncorrected.length === 0 ? runPlan : { ...runPlan, uncorrected }, withCourses: false };
}

/** A plan cut down to the replications that all its cases have finished, with their results. Nothing before the first. */
export type SoFar = () => { plan: Plan; cases: CaseResult[] } | undefined;

export interface Watcher {
  /** Told before runs start, with the cases that differ from each other. */
  onStart?(plan: Plan, cases: readonly CaseToRun[], runs: number): void;
  onProgress?(progress: Progress, soFar: SoFar): void;
}

function finishedPart(plan: Plan, tabulationOf: (index: number) => Tabulation): ReturnType<SoFar> {
  const replications = plan.cases.reduce((least, _, at) => Math.min(least, tabulationOf(at).unbroken), Infinity);
  if (replications === 0) return undefined;
  const cases = plan.cases.map((each) => ({ ...each, replications }));
  const left = { robustness: undefined, attribution: undefined, adaptation: undefined, expectations: [] };
  return {
    plan: { ...plan, ...left, cases },
    cases: cases.map((each, index) => tabulationOf(index).resultFor(each, plan.currency)),
  };
}

/** Runs cases. It must be closed. */
export class Runner {
  constructor(
    private readonly executor: Executor,
    private readonly cache?: RunCache,
    private readonly watcher: Watcher = {},
  ) {}

  /** Cases that describe the same market share their runs. Quiet runs report no progress. */
  async run(plan: Plan, cases: readonly CaseToRun[], isQuiet = false): Promise<CaseResult[]> {
    const keys = cases.map(({ market, replications, uncorrected = [] }) =>
      JSON.stringify([replications, uncorrected, market]),
    );
    const distinct = new Map(cases.map((each, index) => [keys[index], each]));
    const tabulations = new Map(
      [...distinct].map(([key, { market, replications }]) => [key, new Tabulation(market, replications)]),
    );
    const progress = {
      done: 0,
      cached: 0,
      total: [...distinct.values()].reduce((sum, { replications }) => sum + replications, 0),
    };
    const tabulationOf = (index: number): Tabulation => tabulations.get(keys[index]) as Tabulation;
    const soFar: SoFar = () =>
      plan.cases.every((each, index) => each === cases[index]) ? finishedPart(plan, tabulationOf) : undefined;
    const report = (): void => (isQuiet ? undefined : this.watcher.onProgress?.({ ...progress }, soFar));
    const most = cases.reduce((longest, { replications }) => Math.max(longest, replications), 0);
    // Replication by replication, so that the first runs are a fair sample of how long the rest will take.
    function* tasks(): Generator<Task> {
      for (let replication = 1; replication <= most; replication++) {
        for (const [key, each] of distinct) {
          if (replication > each.replications) continue;
          const done: Task['done'] = (result, wasCached) => {
            tabulations.get(key)?.add(replication, result);
            progress.done++;
            progress.cached += +wasCached;
            report();
          };
          yield { job: jobOf(plan, each, replication), done };
        }
      }
    }
    if (!isQuiet) this.watcher.onStart?.(plan, [...distinct.values()], progress.total);
    report();
    await dispatch(tasks(), this.executor, this.cache);
    return cases.map((each, index) => tabulationOf(index).resultFor(each, plan.currency));
  }

  /** The plan with its stocks fitted and its traders adapted. The runs for that go through the same cache and workers. */
  async fit(plan: Plan, options?: FitOptions & AdaptOptions): Promise<Plan> {
    const fitted = await withFittedStocks(plan, (own, cases) => this.run(own, cases, true), options);
    return withAdaptedTraders(fitted, (cases) => this.run(fitted, cases, true), options);
  }

  typical(plan: Plan, results: readonly CaseResult[]): Promise<Study['typical']> {
    return typicalRuns(plan, results, (tasks) => dispatch(tasks.values(), this.executor, this.cache));
  }

  close(): Promise<void> {
    return this.executor.close();
  }
}

export function tellingOfSearches(tell: (words: string) => void): FitOptions & AdaptOptions {
  return {
    onStock: (name) => tell(`Fitting the market to the stock ${name}.`),
    onSearch: (name) => tell(`Letting the traders adapt to ${name}.`),
  };
}

export async function studyOf(plan: Plan, runner: Runner): Promise<Study> {
  const cases = await runner.run(plan, allCases(plan));
  const [results, derived] = [conclude(plan, cases, ENGINE_VERSION), cases.slice(plan.cases.length)];
  return { plan, results, ...(derived.length > 0 && { derived }), typical: await runner.typical(plan, cases) };
}

export function checkSomeRunFinished({ plan, results }: Study): void {
  const ended = results.cases.reduce((sum, each) => sum + each.ended.length, 0);
  if (ended === plan.runs)
    throw new InputError(['No run could be finished, so there are no numbers.', ...faultsIn(results.cases)].join(' '));
}

/** Reruns a results folder from its plan, and compares. */
import { conclude } from '../analysis/conclude.js';
import {
  CORRECTION_IDS,
  includedIn,
  outstandingIn,
  STATISTICAL_CORRECTIONS,
  wasAdded,
  withMetrics,
} from '../analysis/corrections.js';
import { discrepancies, type Discrepancy } from '../analysis/discrepancies.js';
import { metricOf, type Results, type Study } from '../analysis/results.js';
import { upgrade, type Change, type Rerun } from '../analysis/upgrade.js';
import { ENGINE_VERSION } from '../catalogue/version.js';
import { allCases, allRuns } from '../plan/plan.js';
import { runsCsv } from '../report/csv.js';
import { htmlReport, withoutSource } from '../report/html-report.js';
import { GENERATOR, markdownReport } from '../report/text-reports.js';
import { CHARTS_FILE, chartsJson } from '../study/charts-file.js';
import { reasonFor } from './file-errors.js';
import { readStored } from './read-results.js';
import type { Runner } from '../study/runner.js';

export interface Verification {
  verified: boolean;
  runs: number;
  engine: { stored: string; rerun: string };
  /** How many numbers or lines differ, and the first of them. */
  count: number;
  differences: Discrepancy[];
  /** Numbers that are stored as their release computed them, and that a correction has changed since. */
  corrected: Change[];
  /** What could not be checked, and why. */
  unchecked: string[];
}

const MOST_LISTED = 100;
const EXCERPT = 60;

/** Runs each case as the folder's release did, and once more if a correction applies to it that the folder lacks. */
async function rerunCases({ plan, results: stored }: Study, runner: Runner): Promise<Rerun[]> {
  const cases = allCases(plan);
  const outstanding = cases.map(({ market }, at) => outstandingIn(market, includedIn(stored, stored.cases[at])));
  const asStored = cases.map((each, at) => ({ ...each, uncorrected: outstanding[at].map(({ id }) => id) }));
  const fresh = await runner.run(plan, [...asStored, ...cases.filter((_, at) => outstanding[at].length > 0)]);
  const corrected = fresh.splice(cases.length);
  const inSomeCase = new Set(stored.cases.flatMap(({ metrics }) => Object.keys(metrics)));
  return fresh.map((result, at) => {
    // The cases for robustness and attribution are not stored.
    const isStored = (metric: string): boolean =>
      at < stored.cases.length ? metricOf(stored.cases[at], metric) !== undefined : inSomeCase.has(metric);
    const isDue = (metric: string): boolean => stored.engine === ENGINE_VERSION || !wasAdded(metric);
    return {
      earlier: withMetrics(result, (metric) => isDue(metric) || isStored(metric)),
      today: (outstanding[at].length > 0 && corrected.shift()) || result,
      outstanding: outstanding[at],
    };
  });
}

function unknownCorrections({ corrections = [] }: Results): string[] {
  const unknown = corrections.filter((id) => !CORRECTION_IDS.includes(id));
  return unknown.length === 0 ? [] : [`corrections that need a newer mkt (${unknown.join(', ')})`];
}

function* lineDifferences(name: string, stored: string, rerun: string): Generator<Discrepancy> {
  const [old, fresh] = [stored.split('\n'), rerun.split('\n')];
  for (let line = 0; line < Math.max(old.length, fresh.length); line++) {
    const [a = '', b = ''] = [old[line], fresh[line]];
    if (a === b) continue;
    let from = 0;
    while (a[from] === b[from]) from++;
    from = Math.max(0, from - EXCERPT / 3);
    yield {
      where: `${name}, line ${line + 1}`,
      stored: a.slice(from, from + EXCERPT),
      rerun: b.slice(from, from + EXCERPT),
    };
  }
}

function* fileDifferences(folder: string, rerun: Study, unchecked: string[]): Generator<Discrepancy> {
  const files = {
    'runs.csv': (): string => [...runsCsv(rerun)].join(''),
    ...(rerun.typical && { [CHARTS_FILE]: (): string => chartsJson(rerun) }),
    'report.md': (): string => markdownReport(rerun),
    'report.html': (): string => withoutSource(htmlReport(rerun)),
  };
  for (const [name, write] of Object.entries(files)) {
    try {
      const stored = readStored(folder, name);
      const isOtherBuild =
        name.startsWith('report') && /generator\W+(content=")?mkt /.test(stored) && !stored.includes(GENERATOR);
      if (isOtherBuild) unchecked.push(`${name}: another version of mkt wrote it`);
      else yield* lineDifferences(name, name.endsWith('html') ? withoutSource(stored) : stored, write());
    } catch (error) {
      unchecked.push(`${name}: ${reasonFor(error)}`);
    }
  }
}

/**
 * The folder is compared with what its own release computed, so that a correction cannot hide an altered number. Only
 * then is that compared with what this release computes.
 */
export async function verify(folder: string, study: Study, runner: Runner): Promise<Verification> {
  const { plan, results: stored } = study;
  const reruns = await rerunCases(study, runner);
  const cases = reruns.map(({ earlier }) => earlier);
  const uncorrected = STATISTICAL_CORRECTIONS.map(({ id }) => id).filter((id) => !includedIn(stored).includes(id));
  const results = {
    ...conclude(plan, cases, stored.engine, uncorrected),
    corrections: stored.corrections,
    sides: stored.sides,
  };
  const unchecked = unknownCorrections(stored);
  if (stored.sides) unchecked.push("each side's own robustness and attribution: verify the two studies themselves");
  const differences: Discrepancy[] = [];
  const altered = new Set<string>();
  let count = 0;
  const gather = (found: Iterable<Discrepancy>): void => {
    for (const each of found) {
      altered.add(each.where);
      if (++count <= MOST_LISTED) differences.push({ where: each.where, stored: each.stored, rerun: each.rerun });
    }
  };
  gather(discrepancies(plan, stored, results));
  // Where the results differ, the files made from them differ too, and would only bury the cause.
  if (count === 0) {
    const typical = stored.engine === ENGINE_VERSION ? await runner.typical(plan, cases) : undefined;
    // The first release named no points, and left these runs out of runs.csv.
    const derived =
      (plan.robustness?.points ?? plan.attribution?.[0].point ?? plan.adaptation) && cases.slice(plan.cases.length);
    gather(fileDifferences(folder, { plan, results, derived, typical }, unchecked));
  }
  const changes = [...upgrade(study, results, reruns)].filter(
    ({ where, entry }) => !altered.has(where) && !altered.has(entry.name),
  );
  gather(changes.filter(({ causes }) => causes.length === 0));
  return {
    verified: count === 0,
    runs: allRuns(plan),
    engine: { stored: stored.engine, rerun: ENGINE_VERSION },
    count,
    differences,
    corrected: changes.filter(({ causes }) => causes.length > 0),
    unchecked,
  };
}

/** Reruns a results folder from its plan, and compares. */
import { conclude } from '../analysis/conclude.js';
import { discrepancies, type Discrepancy } from '../analysis/discrepancies.js';
import type { CaseResult, Study } from '../analysis/results.js';
import { ENGINE_VERSION } from '../engine/version.js';
import { allCases, allRuns } from '../plan/plan.js';
import { runsCsv } from '../report/csv.js';
import { htmlReport } from '../report/html-report.js';
import { SOURCE_HEADING } from '../report/sections/reference.js';
import { GENERATOR, markdownReport } from '../report/text-reports.js';
import { reasonFor } from './input-error.js';
import { readResults, readStored } from './read-results.js';
import type { Runner } from './run-study.js';

export interface Verification {
  verified: boolean;
  runs: number;
  engine: { stored: string; rerun: string };
  /** How many numbers or lines differ, and the first of them. */
  count: number;
  differences: Discrepancy[];
  /** Files that could not be checked, and why. */
  unchecked: string[];
}

const MOST_LISTED = 100;
const EXCERPT = 60;

/** A later engine may measure more. Those metrics are left out, or they would change Holm's correction. */
function asStored(rerun: CaseResult, stored: CaseResult): CaseResult {
  return {
    ...rerun,
    metrics: Object.fromEntries(Object.entries(rerun.metrics).filter(([name]) => Object.hasOwn(stored.metrics, name))),
  };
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

/** The scenario's text is in the HTML report alone, so nothing can confirm it. */
function withoutSource(html: string): string {
  return html.split(`<h2>${SOURCE_HEADING}</h2>`)[0].split('</main>')[0];
}

function* fileDifferences(folder: string, rerun: Study, unchecked: string[]): Generator<Discrepancy> {
  const files = {
    'runs.csv': (): string => [...runsCsv(rerun)].join(''),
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

export async function verify(folder: string, runner: Runner): Promise<Verification> {
  const { plan, results: stored } = readResults(folder);
  const fresh = await runner.run(plan, allCases(plan));
  const cases =
    stored.engine === ENGINE_VERSION
      ? fresh
      : fresh.map((each, index) =>
          asStored(each, stored.cases.at(index) ?? stored.cases.find(({ arm }) => arm === each.arm) ?? each),
        );
  const results = conclude(plan, cases, stored.engine);
  const unchecked: string[] = [];
  const differences: Discrepancy[] = [];
  let count = 0;
  const gather = (found: Iterable<Discrepancy>): void => {
    for (const each of found) if (++count <= MOST_LISTED) differences.push(each);
  };
  gather(discrepancies(plan, stored, results));
  // Where the results differ, the files made from them differ too, and would only bury the cause.
  if (count === 0) {
    const typical = stored.engine === ENGINE_VERSION ? await runner.typical(plan, cases) : undefined;
    gather(fileDifferences(folder, { plan, results, typical }, unchecked));
  }
  return {
    verified: count === 0,
    runs: allRuns(plan),
    engine: { stored: stored.engine, rerun: ENGINE_VERSION },
    count,
    differences,
    unchecked,
  };
}

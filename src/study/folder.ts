/** The files of a results folder, as texts. */
import { parse, YAMLError } from 'yaml';
import type { Study } from '../analysis/results.js';
import { checkResults, InvalidResults } from '../analysis/stored-results.js';
import { planToYaml } from '../plan/stored/plan-yaml.js';
import { checkPlan, InvalidPlan } from '../plan/stored/stored-plan.js';
import { runsCsv } from '../report/csv.js';
import { htmlReport } from '../report/html-report.js';
import { resultsJson } from '../report/json.js';
import { markdownReport } from '../report/text-reports.js';
import { CHARTS_FILE, chartsIn, chartsJson } from './charts-file.js';
import { InputError } from './input-error.js';

/** By name, each in pieces. */
export function filesOf(study: Study): Record<string, Iterable<string>> {
  return {
    'results.json': resultsJson(study.results),
    'plan.yaml': [planToYaml(study.plan)],
    'runs.csv': runsCsv(study),
    [CHARTS_FILE]: [chartsJson(study)],
    'report.md': [markdownReport(study)],
    'report.html': [htmlReport(study)],
  };
}

export interface StoredFolder {
  has(name: string): boolean;
  /** An `InputError` says why a file cannot be read. */
  read(name: string): string;
  pathOf(name: string): string;
}

/** Git may have changed the line ends. */
export function asWritten(text: string): string {
  return text.replace(/^\ufeff/, '').replaceAll('\r\n', '\n');
}

function load<T>(folder: StoredFolder, name: string, read: (text: string) => T): T {
  try {
    return read(asWritten(folder.read(name)));
  } catch (error) {
    const isDamage = [InvalidPlan, InvalidResults, YAMLError, SyntaxError, ReferenceError].some(
      (type) => error instanceof type,
    );
    if (!isDamage && !(error instanceof InputError)) throw error;
    const reason = (error as Error).message.split('\n')[0].replace(/[.:]$/, '');
    throw new InputError(`Cannot read ${folder.pathOf(name)}: ${reason}.`);
  }
}

export function studyIn(folder: StoredFolder): Study {
  const plan = load(folder, 'plan.yaml', (text) => checkPlan(parse(text)));
  return { plan, results: load(folder, 'results.json', (text) => checkResults(JSON.parse(text), plan)) };
}

/** With the runs that its charts show, if the folder has them. */
export function chartedStudyIn(folder: StoredFolder): Study {
  const study = studyIn(folder);
  return folder.has(CHARTS_FILE)
    ? { ...study, typical: load(folder, CHARTS_FILE, (text) => chartsIn(text, study)) }
    : study;
}

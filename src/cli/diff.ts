import { statSync } from 'node:fs';
import { outcomesChanged } from '../analysis/compare-studies.js';
import type { Results } from '../analysis/results.js';
import type { Compilation } from '../plan/compile.js';
import { gitReader } from '../runner/git.js';
import { InputError } from '../study/input-error.js';
import { readResults } from '../runner/read-results.js';
import { prepareDelivery, type DeliveryFlags } from './deliver.js';
import { accept, compileNamed, type ScenarioFlags } from './load.js';
import { EXIT, Refusal, type Exit } from './output.js';
import { FITTING, withRunner, type RunnerFlags } from './with-runner.js';
import { joined, differenceOf } from '../study/difference.js';
import { checkSomeRunFinished } from '../study/runner.js';

export interface DiffFlags extends ScenarioFlags, RunnerFlags, DeliveryFlags {
  git?: string;
  arm?: string;
  failOnChange?: boolean;
}

/** A scenario that is still to be run, or a results folder. */
type Side = Compilation & { results?: Results };

function sideAt(path: string, flags: DiffFlags): Side {
  let isFolder = false;
  try {
    isFolder = statSync(path).isDirectory();
  } catch {
    // Reading it as a file will say what is wrong.
  }
  return isFolder ? { ...readResults(path), diagnostics: [], sources: [] } : compileNamed(path, flags);
}

function sideInGit(revision: string, file: string, flags: DiffFlags): Side {
  const { plan, diagnostics, sources } = compileNamed(file, flags, false, gitReader(revision, file));
  const marked = <T extends { file: string }>(each: T): T =>
    each.file.startsWith('--') ? each : { ...each, file: `${each.file} at ${revision.replaceAll('/', ':')}` };
  return { plan, diagnostics: diagnostics.map(marked), sources: sources.map(marked) };
}

function readSides(first: string, second: string | undefined, flags: DiffFlags): Side[] {
  if (flags.git === undefined) {
    if (second === undefined)
      throw new InputError('Give two scenario files or results folders, or one file with --git REVISION.');
    return [sideAt(first, flags), sideAt(second, flags)];
  }
  if (second !== undefined) throw new InputError('With --git, give one file. For two revisions, write --git OLD..NEW.');
  if (flags.git.includes('...')) throw new InputError('Write two revisions with two dots: --git OLD..NEW.');
  const [old, fresh] = flags.git.split(/\.\.(.*)/s);
  return [
    sideInGit(old, first, flags),
    fresh === undefined ? compileNamed(first, flags) : sideInGit(fresh || 'HEAD', first, flags),
  ];
}

export async function diff(first: string, second: string | undefined, flags: DiffFlags): Promise<Exit> {
  const sides = readSides(first, second, flags);
  if (sides.some(({ plan }) => !plan)) throw new Refusal(sides.flatMap(({ diagnostics }) => diagnostics));
  if (sides.every(({ results }) => results) && (flags.set ?? flags.replications ?? flags.seed) !== undefined) {
    throw new InputError(
      '--set, --replications and --seed change what is run, and two results folders are not run again.',
    );
  }
  const accepted = sides.map((side) => ({ ...accept(side), results: side.results }));
  const plans = accepted.map((side) => side.plan);
  const deliver = prepareDelivery(joined(plans, flags.arm).plan, flags);
  const options = { ...FITTING, arm: flags.arm, withCharts: flags.out !== undefined };
  const study = await withRunner(flags, (runner) => differenceOf(accepted, runner, options));
  deliver({ ...study, sources: sides.flatMap(({ sources }) => sources) });
  checkSomeRunFinished(study);
  return flags.failOnChange && outcomesChanged(study.results) ? EXIT.failed : EXIT.fine;
}

/** Compiles the scenario files that a command line names. */
import { Diagnostics } from '../language/source/diagnostics.js';
import type { ReadFile } from '../language/source/files.js';
import { LANGUAGE_LIMITS } from '../language/source/limits.js';
import type { Analysis, Compilation } from '../plan/compile.js';
import type { Plan } from '../plan/plan.js';
import { diskReader, readCapped } from '../runner/disk.js';
import { reasonFor } from '../runner/file-errors.js';
import { compileWithRulebooks } from '../runner/rulebooks.js';
import { Refusal, tell, tellDiagnostics } from './output.js';

export interface ScenarioFlags {
  set?: string[];
  replications?: number;
  seed?: number;
  attribute?: boolean;
  allow?: string[];
  json?: boolean;
}

export function unreadable(file: string, error: unknown): Compilation {
  const diagnostics = new Diagnostics();
  const at = { source: { file, text: '' }, start: 0, end: 0 };
  diagnostics.error(
    'unreadable-file',
    at,
    `Cannot read \`${file}\`: ${reasonFor(error)}.`,
    'Check the name and the folder.',
  );
  return { diagnostics: diagnostics.list(), sources: [] };
}

/** A command that reads several files says each override once. */
const echoed = new Set<string>();

/** A shell may have changed what was typed, so that `$125` arrives as `25`. */
function echoOverrides(plan: Plan | undefined): void {
  for (const { path, value } of plan?.overrides ?? []) {
    const line = `Set on the command line: ${path} = ${value}`;
    if (!echoed.has(line)) tell(line);
    echoed.add(line);
  }
}

/** `read` stands in for the disk, for the file itself too. */
export function compileNamed(file: string, flags: ScenarioFlags, mayBePartial = false, read?: ReadFile): Analysis {
  let content;
  try {
    content = read ? read(file) : readCapped(file, LANGUAGE_LIMITS.scenarioBytes);
  } catch (error) {
    return unreadable(file, error);
  }
  const { replications, seed, allow } = flags;
  const set = [...(flags.set ?? []), ...(flags.attribute ? ['scenario.attribute=yes'] : [])];
  const compiled = compileWithRulebooks(
    content,
    { file, set, replications, seed, read: read ?? diskReader(file, allow) },
    mayBePartial,
  );
  echoOverrides(compiled.plan);
  return compiled;
}

/** Shows the warnings, or refuses the input if there are errors. */
export function accept(compilation: Analysis): Analysis & { plan: Plan } {
  const { plan, diagnostics } = compilation;
  if (!plan) throw new Refusal(diagnostics);
  tellDiagnostics(diagnostics);
  return { ...compilation, plan };
}

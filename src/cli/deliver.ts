/** What `run` and `diff` do with a finished study. */
import { join } from 'node:path';
import type { Study } from '../analysis/results.js';
import { BASELINE } from '../language/source/outline.js';
import type { Plan } from '../plan/plan.js';
import { resultsJson } from '../report/json.js';
import { markdownReport, terminalReport } from '../report/text-reports.js';
import { InputError } from '../study/input-error.js';
import { checkDestination, writeResults, type TraceRequest } from '../runner/write-results.js';
import { print, tell } from './output.js';

export interface DeliveryFlags {
  out?: string;
  json?: boolean;
  format?: 'terminal' | 'markdown';
  trace?: boolean;
  traceArm?: string;
  traceReplication?: number;
}

function traceRequest({ cases }: Plan, flags: DeliveryFlags): TraceRequest | undefined {
  const { trace, traceArm, traceReplication, out } = flags;
  if (!trace && traceArm === undefined && traceReplication === undefined) return undefined;
  if (out === undefined) throw new InputError('A trace needs a folder. Add --out DIR.');
  const of = cases.find(({ arm }) => arm === (traceArm ?? BASELINE));
  if (!of)
    throw new InputError(
      `There is no arm "${traceArm}" to trace. Use one of: ${[...new Set(cases.map(({ arm }) => arm))].join(', ')}.`,
    );
  const replication = traceReplication ?? 1;
  if (replication > of.replications)
    throw new InputError(`There is no replication ${replication} to trace: the last is ${of.replications}.`);
  return { of, replication };
}

export type Deliver = (study: Study) => void;

/** Checks now that the study can be delivered, and returns the function that delivers it. */
export function prepareDelivery(plan: Plan, flags: DeliveryFlags): Deliver {
  const { out } = flags;
  const request = traceRequest(plan, flags);
  if (out !== undefined) checkDestination(out, request);
  return (study) => {
    const { results } = study;
    // Printed first: if the disk then turns out to be full, the numbers have still been seen.
    if (flags.json) for (const piece of resultsJson(results)) print(piece);
    else print(flags.format === 'markdown' ? markdownReport(study, true) : terminalReport(study));
    if (flags.json) for (const { code, text } of results.notes) if (code.startsWith('run')) tell(text);
    if (out === undefined) return;
    // The plan that was run may have been fitted since.
    writeResults(out, study, traceRequest(study.plan, flags));
    tell(`Results are in ${out}. Open ${join(out, 'report.html')} to read the report.`);
  };
}

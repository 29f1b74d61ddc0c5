/** The way into the engine. It is bundled by itself: threads load nothing else, and its hash is the engine's version. */
import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import type { RunPlan, RunResult } from '../catalogue/run-plan.js';
import { provideKernel } from '../engine/kernel/load.js';
import { Tracer, type TraceSink } from '../engine/observers/trace.js';
import { simulate } from '../engine/simulate.js';

export { runJobs, type Job, type JobResult } from '../engine/jobs.js';
export { whyMissed } from '../engine/replay/outcome.js';
export { Replayer } from '../engine/replay/replayer.js';
export { follow } from '../engine/observers/follower.js';
export { Recorder } from '../engine/recording/recorder.js';
export { RunEnded } from '../engine/run-ended.js';

// V8 inlines no call that was rare in what it has seen. After other markets, that holds of calls that are hot in this one.
setFlagsFromString('--min-inlining-frequency=0');

// The kernel lies beside the bundle. Run from its sources, mkt takes that of the latest build.
provideKernel(() =>
  readFileSync(new URL(import.meta.url.endsWith('.ts') ? '../../dist/kernel.wasm' : './kernel.wasm', import.meta.url)),
);

export function trace(plan: RunPlan, sink: TraceSink): RunResult {
  return simulate(plan, new Tracer(plan.market, sink));
}

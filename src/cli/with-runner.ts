import { Runner } from '../runner/run-study.js';
import { tell } from './output.js';
import { ProgressDisplay } from './progress.js';

export interface RunnerFlags {
  jobs?: number;
  cache?: boolean;
}

/** Does `work` with a runner that shows its progress. */
export async function withRunner<T>({ jobs, cache }: RunnerFlags, work: (runner: Runner) => Promise<T>): Promise<T> {
  const display = new ProgressDisplay();
  const runner = new Runner({ jobs, cache, onProgress: (progress) => display.update(progress), onWarning: tell });
  try {
    return await work(runner);
  } finally {
    display.finish();
    await runner.close();
  }
}

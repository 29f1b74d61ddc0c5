import type { AdaptOptions } from '../study/adapt-traders.js';
import type { FitOptions } from '../study/fit-stocks.js';
import { InputError } from '../study/input-error.js';
import { openRunner, type OnStart } from '../runner/run-study.js';
import { tellingOfSearches, type Runner } from '../study/runner.js';
import { tell } from './output.js';
import { ProgressDisplay } from './progress.js';

export interface RunnerFlags {
  jobs?: number;
  cache?: boolean;
  queue?: string;
  queueTimeout?: number;
}

export const FITTING: FitOptions & AdaptOptions = tellingOfSearches(tell);

/** Does `work` with a runner that shows its progress. */
export async function withRunner<T>(
  { jobs, cache, queue, queueTimeout }: RunnerFlags,
  work: (runner: Runner) => Promise<T>,
  display: Pick<ProgressDisplay, 'start' | 'update' | 'finish'> = new ProgressDisplay(),
): Promise<T> {
  if (queue !== undefined && jobs !== undefined) throw new InputError('With --queue, give --jobs to each worker.');
  if (queue === undefined && queueTimeout !== undefined) throw new InputError('--queue-timeout needs --queue.');
  const executor =
    queue === undefined
      ? undefined
      : await (await import('../runner/queue/coordinator.js')).onQueue({ address: queue, timeout: queueTimeout }, tell);
  const onStart: OnStart = (runs, seconds) => display.start(runs, seconds);
  const runner = openRunner(
    { jobs, cache, onProgress: (progress) => display.update(progress), onWarning: tell },
    executor,
    onStart,
  );
  try {
    return await work(runner);
  } finally {
    display.finish();
    await runner.close();
  }
}

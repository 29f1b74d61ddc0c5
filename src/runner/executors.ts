/** The places where runs can happen. */
import { setImmediate } from 'node:timers/promises';
import type { Executor } from '../study/dispatch.js';
import { runJobs, type JobResult } from './engine.js';
import { InputError } from '../study/input-error.js';
import { needsOwnProcess, WITHOUT_GUARDS } from './memory-limit.js';

const LOCAL_BATCH_TIME = 100;

export function inThisThread(): Executor {
  return {
    width: 1,
    slots: 1,
    batchTime: LOCAL_BATCH_TIME,
    async run(jobs) {
      await setImmediate();
      return runJobs(jobs);
    },
    close: () => Promise.resolve(),
  };
}

function explain(error: NodeJS.ErrnoException): never {
  if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
  throw new InputError(
    'A run needs more memory than Node allows. Use fewer agents, or set NODE_OPTIONS=--max-old-space-size=8000.',
  );
}

/** No thread is started until there is something to run. */
export function onThreads(count: number): Executor {
  const start = async (): Promise<import('tinypool').Tinypool> => {
    const { Tinypool } = await import('tinypool');
    const filename = new URL('./engine.js', import.meta.url).href;
    return new Tinypool({
      filename,
      name: 'runJobs',
      minThreads: 1,
      maxThreads: count,
      idleTimeout: 60_000,
      ...(needsOwnProcess() ? { runtime: 'child_process', execArgv: [WITHOUT_GUARDS] } : { execArgv: [] }),
    });
  };
  let pool: ReturnType<typeof start> | undefined;
  const underWay = new Set<Promise<JobResult[]>>();
  return {
    // One batch more for each thread, so that none waits while this thread stores results.
    width: 2 * count,
    slots: count,
    batchTime: LOCAL_BATCH_TIME,
    async run(jobs) {
      const results = (await (pool ??= start())).run(jobs).catch(explain) as Promise<JobResult[]>;
      underWay.add(results);
      return results.finally(() => underWay.delete(results));
    },
    // Tinypool crashes if a thread fails while the pool is being destroyed, so runs that have begun are waited for.
    async close() {
      (await pool)?.cancelPendingTasks();
      await Promise.allSettled(underWay);
      await (await pool)?.destroy();
    },
  };
}

import type { Job, JobResult } from '../engine/jobs.js';

/** A place where runs can happen. */
export interface Executor {
  /** How many batches it should be given at a time. */
  readonly width: number;
  /** How many runs go on at once. */
  readonly slots: number;
  /** Short runs travel in batches of about this many milliseconds, so that sending them costs little. */
  readonly batchTime: number;
  run(jobs: Job[]): Promise<JobResult[]>;
  close(): Promise<void>;
}

/** Finished runs. Two jobs with the same key give the same bytes. */
export interface RunCache {
  keyOf(job: Job): string;
  get(key: string): JobResult | undefined;
  set(key: string, result: JobResult): void;
}

/** A job, and what to do with its result. */
export interface Task {
  job: Job;
  done(result: JobResult, wasCached: boolean): void;
}

const LARGEST_BATCH = 500;

/** Runs the tasks that are not cached. They are taken one by one, so that a large study is never all in memory. */
export async function dispatch(tasks: Iterator<Task>, executor: Executor, cache?: RunCache): Promise<void> {
  let batchSize = 1;

  function nextBatch(): (Task & { key: string })[] {
    const batch = [];
    for (let next; batch.length < batchSize && !(next = tasks.next()).done;) {
      const key = cache?.keyOf(next.value.job) ?? '';
      const cached = cache?.get(key);
      if (cached) next.value.done(cached, true);
      else batch.push({ ...next.value, key });
    }
    return batch;
  }

  async function send(batch: (Task & { key: string })[]): Promise<void> {
    const started = performance.now();
    const results = await executor.run(batch.map(({ job }) => job));
    const fitting = Math.floor((batch.length * executor.batchTime) / Math.max(1, performance.now() - started));
    batchSize = Math.max(1, Math.min(fitting, 2 * batchSize, LARGEST_BATCH));
    for (const [index, task] of batch.entries()) {
      cache?.set(task.key, results[index]);
      task.done(results[index], false);
    }
  }

  // The width is read afresh each time, since workers may join a queue or leave it.
  await new Promise<void>((resolve, reject) => {
    let [underWay, hasFailed] = [0, false];
    const fill = (): void => {
      for (let batch; !hasFailed && underWay < executor.width && (batch = nextBatch()).length > 0; underWay++) {
        send(batch)
          .then(() => {
            underWay--;
            fill();
          })
          .catch((error: Error) => {
            hasFailed = true;
            reject(error);
          });
      }
      if (underWay === 0) resolve();
    };
    fill();
  });
}

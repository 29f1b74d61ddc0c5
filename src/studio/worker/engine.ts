/** A worker that does runs. It has the engine, and nothing else. */
import { expose } from 'comlink';
import { runJobs, type Job, type JobResult } from '../../engine/jobs.js';
import { provideKernel } from '../../engine/kernel/load.js';
import { OutOfMemory } from '../../engine/run-ended.js';

const engine = {
  load: (kernel: Uint8Array<ArrayBuffer>): void => provideKernel(() => kernel),
  /** A refusal is returned in words, since the class of an error is lost between workers. */
  run(jobs: Job[]): JobResult[] | string {
    try {
      return runJobs(jobs);
    } catch (error) {
      if (error instanceof OutOfMemory) return error.message;
      throw error;
    }
  },
};

export type Engine = typeof engine;

expose(engine);

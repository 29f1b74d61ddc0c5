/** Runs jobs on a worker for each processor. */
import { wrap, type Remote } from 'comlink';
import type { Job, JobResult } from '../../engine/jobs.js';
import type { Executor } from '../../study/dispatch.js';
import { InputError } from '../../study/input-error.js';
import type { Engine } from './engine.js';

export class Pool implements Executor {
  readonly slots = navigator.hardwareConcurrency || 1;
  readonly width = 2 * this.slots;
  readonly batchTime = 100;
  private readonly workers: Worker[] = [];
  private readonly idle: Remote<Engine>[] = [];
  private readonly waiting: ((engine: Remote<Engine>) => void)[] = [];
  /** They end the batches that are not yet done. */
  private readonly failures = new Set<(error: Error) => void>();
  private ending?: Error;

  constructor(
    private readonly scriptUrl: string,
    private readonly kernel: Uint8Array<ArrayBuffer>,
  ) {}

  run(jobs: Job[]): Promise<JobResult[]> {
    return new Promise((resolve, reject) => {
      if (this.ending) throw this.ending;
      this.failures.add(reject);
      void this.runOnFreeWorker(jobs)
        .then(resolve, reject)
        .finally(() => this.failures.delete(reject));
    });
  }

  /** Runs that have begun are cut off. */
  close(
    why = new InputError('Stopped. The runs that were finished are kept, until this page is closed.'),
  ): Promise<void> {
    this.ending ??= why;
    for (const worker of this.workers) worker.terminate();
    for (const fail of this.failures) fail(this.ending);
    return Promise.resolve();
  }

  private async runOnFreeWorker(jobs: Job[]): Promise<JobResult[]> {
    if (this.idle.length === 0 && this.workers.length < this.slots) this.start();
    const engine = this.idle.pop() ?? (await new Promise<Remote<Engine>>((resolve) => this.waiting.push(resolve)));
    const results = await engine.run(jobs);
    const next = this.waiting.shift();
    if (next) next(engine);
    else this.idle.push(engine);
    if (typeof results === 'string') throw new InputError(results);
    return results;
  }

  private start(): void {
    const worker = new Worker(this.scriptUrl);
    worker.onerror = () => void this.close(new InputError('The browser stopped a worker. It may be short of memory.'));
    const engine = wrap<Engine>(worker);
    void engine.load(this.kernel);
    this.workers.push(worker);
    this.idle.push(engine);
  }
}

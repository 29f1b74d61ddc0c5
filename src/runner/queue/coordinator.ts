/**
 * Sends runs to workers. Redis only carries them: this process knows which are still owed, sends again any that Redis
 * has forgotten, and takes each answer once.
 */
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { metricsOf } from '../../engine/measures/index.js';
import { ENGINE_VERSION } from '../../engine/version.js';
import { counted } from '../../report/numbers.js';
import type { Job, JobResult } from '../engine.js';
import type { Executor } from '../executors.js';
import { InputError } from '../input-error.js';
import { HEARTBEAT, Link, QUEUE, type Batch } from './redis.js';

/** What a coordinator that was killed leaves behind is dropped after this many seconds. */
const KEPT = { age: 3600 };
/** Milliseconds between looks at a batch: at first, and at most. */
const [SOON, LATE] = [20, 1000];

function isAnswerTo(jobs: readonly Job[], answer: unknown): answer is JobResult[] {
  if (!Array.isArray(answer) || answer.length !== jobs.length) return false;
  return answer.every((result: Partial<JobResult> | null, index) => {
    const values: unknown = result?.values;
    return (
      Array.isArray(values) &&
      values.length === metricsOf(jobs[index].plan.market).length &&
      values.every((value) => value === null || typeof value === 'number')
    );
  });
}

class Coordinator implements Executor {
  readonly batchTime = 1500;
  slots = 0;
  private readonly queue: Queue<Batch>;
  private readonly owed = new Set<string>();
  private readonly watch: NodeJS.Timeout;
  private said = '';
  private isClosed = false;

  constructor(
    private readonly link: Link,
    private readonly tell: (message: string) => void,
  ) {
    this.queue = new Queue(QUEUE.name, {
      connection: link.redis,
      prefix: QUEUE.prefix,
      streams: { events: { maxLen: 100 } },
    });
    // The link announces a lost connection.
    this.queue.on('error', () => undefined);
    this.watch = setInterval(() => void this.countWorkers().catch(() => undefined), HEARTBEAT);
  }

  get width(): number {
    return 2 + 2 * this.slots;
  }

  async countWorkers(): Promise<void> {
    const all = await this.link.workers();
    const able = all.filter(({ engine }) => engine === ENGINE_VERSION);
    const others = all.filter((worker) => !able.includes(worker));
    this.slots = able.reduce((sum, { jobs }) => sum + jobs, 0);
    const news = [
      able.length === 0
        ? `No worker is taking runs from ${this.link.place}. Waiting for one: start \`mkt worker --queue\` with the same address.`
        : `${counted(able.length, 'worker')} at ${this.link.place}, for ${counted(this.slots, 'run')} at a time.`,
      ...new Set(
        others.map(({ engine }) => `A worker with engine ${engine} refuses these runs, which need ${ENGINE_VERSION}.`),
      ),
    ].join(' ');
    if (news !== this.said && !this.isClosed) this.tell((this.said = news));
  }

  async run(jobs: Job[]): Promise<JobResult[]> {
    const id = randomUUID();
    this.owed.add(id);
    const started = performance.now();
    while (!this.isClosed) {
      const answer = await this.look(id, jobs).catch((error: unknown) => this.endure(error));
      if (answer) return answer;
      await sleep(Math.min(LATE, SOON + (performance.now() - started) / 10));
    }
    throw new InputError('The study was stopped.');
  }

  private endure(error: unknown): undefined {
    if (error instanceof InputError) throw error;
    const { message } = error as Error;
    if (this.link.redis.status !== 'ready' || /^(LOADING|NOSCRIPT|BUSY)|Connection is closed/.test(message))
      return undefined;
    throw new InputError(`Redis at ${this.link.place} refuses the work: ${message}`);
  }

  private async look(id: string, jobs: Job[]): Promise<JobResult[] | undefined> {
    const state = await this.queue.getJobState(id);
    if (state === 'unknown')
      await this.queue.add(
        'runs',
        { engine: ENGINE_VERSION, jobs },
        { jobId: id, removeOnComplete: KEPT, removeOnFail: KEPT },
      );
    const job = state === 'completed' || state === 'failed' ? await this.queue.getJob(id) : undefined;
    if (!job?.finishedOn) return undefined;
    await this.queue.remove(id);
    this.owed.delete(id);
    if (state === 'failed') throw new InputError(`A worker could not do its runs: ${job.failedReason}`);
    if (!isAnswerTo(jobs, job.returnvalue)) throw new InputError('A worker sent back something other than results.');
    return job.returnvalue;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.watch);
    const tidied = Promise.allSettled([...this.owed].map((id) => this.queue.remove(id)));
    await Promise.race([tidied, sleep(LATE, undefined, { ref: false })]);
    this.link.redis.disconnect();
  }
}

export async function onQueue(address: string, tell: (message: string) => void): Promise<Executor> {
  const coordinator = new Coordinator(await Link.open(address, tell), tell);
  await coordinator.countWorkers();
  return coordinator;
}

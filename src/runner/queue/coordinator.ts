/**
 * Sends runs to workers. Redis only carries them: this process knows which are still owed, sends again any that Redis
 * has forgotten, and takes each answer once.
 */
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { createIORedisClient, Job as Message, Queue, type IRedisTransaction } from 'bullmq';
import type { ChainableCommander } from 'ioredis';
import { metricsOf } from '../../catalogue/metrics/index.js';
import { ENGINE_VERSION } from '../../catalogue/version.js';
import type { Course } from '../../engine/observers/course.js';
import { counted } from '../../report/numbers.js';
import type { Job, JobResult } from '../engine.js';
import type { Executor } from '../../study/dispatch.js';
import { InputError } from '../../study/input-error.js';
import { EVENTS, keyOf, renew } from './expiry.js';
import { HEARTBEAT, Link, QUEUE, resultsOf, type Batch, type QueueSettings } from './redis.js';

const MOST_EVENTS = 100;
/** Milliseconds between looks at a batch: at first, and at most. */
const [SOON, LATE] = [20, 1000];

function isSeries(values: unknown): values is (number | null)[] {
  return Array.isArray(values) && values.every((value) => value === null || typeof value === 'number');
}

function isResultOf({ plan, withCourses }: Job, { values, ended, courses, shape, prices }: JobResult): boolean {
  const isCourse = ({ venue, steps, price, spread, depth, queue, wait }: Course): boolean =>
    typeof venue === 'string' && [steps, price, spread, depth, queue, wait].every(isSeries);
  return (
    isSeries(values) &&
    values.length === metricsOf(plan.market).length &&
    (ended === undefined || (typeof ended.step === 'number' && typeof ended.reason === 'string')) &&
    (ended?.at === undefined || (typeof ended.at.behaviour === 'string' && Number.isInteger(ended.at.place))) &&
    (shape === undefined || (typeof shape.reach === 'number' && [shape.bids, shape.asks].every(isSeries))) &&
    (prices === undefined || [prices.steps, prices.price, prices.lower, prices.upper, prices.halted].every(isSeries)) &&
    (!withCourses || courses?.every(isCourse) === true)
  );
}

function answerTo(jobs: readonly Job[], text: string): JobResult[] {
  try {
    const answer = JSON.parse(text) as JobResult[];
    if (Array.isArray(answer) && answer.length === jobs.length && jobs.every((job, at) => isResultOf(job, answer[at])))
      return answer;
  } catch {
    // It is not JSON, or lacks a part that was looked into.
  }
  throw new InputError('A worker sent back something other than results.');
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
      // That would make a key with no lifetime. `send` sets what is needed.
      skipMetasUpdate: true,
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

  run(jobs: Job[]): Promise<JobResult[]> {
    return this.link.unlessLost(this.follow(jobs));
  }

  private async follow(jobs: Job[]): Promise<JobResult[]> {
    const started = performance.now();
    let id = randomUUID();
    this.owed.add(id);
    while (!this.isClosed) {
      try {
        const state = await this.queue.getJobState(id);
        const [name, answer, failure, stalling] = await this.look(id);
        if (state === 'unknown' || name === null) {
          // What Redis has kept of a forgotten batch must not pass for the answer to the new one.
          if (state !== 'unknown' || name !== null) {
            await this.withdraw(id);
            this.owed.add((id = randomUUID()));
          }
          await this.send(id, jobs);
        } else if (answer ?? failure ?? stalling) {
          await this.withdraw(id);
          if (answer) return answerTo(jobs, answer);
          throw new InputError(`A worker could not do its runs: ${failure ?? stalling}`);
        }
      } catch (error) {
        if (error instanceof InputError) throw error;
        if (!this.link.isPassing(error as Error)) throw this.link.refusal(error as Error);
      }
      await sleep(Math.min(LATE, SOON + (performance.now() - started) / 10));
    }
    throw new InputError('The study was stopped.');
  }

  /** Renews a batch and reads these fields of it, as BullMQ names them. `defa` says that it stalled too often. */
  private async look(id: string): Promise<(string | null)[]> {
    const fields = ['name', 'returnvalue', 'failedReason', 'defa'];
    const [, values] = await resultsOf(renew(this.link.redis.multi(), id).hmget(keyOf(id), ...fields));
    return values as (string | null)[];
  }

  /** In one transaction with its lifetime, so that a kill at no moment leaves a batch that does not expire. */
  private async send(id: string, jobs: Job[]): Promise<void> {
    const batch = { engine: ENGINE_VERSION, jobs };
    const transaction = createIORedisClient(this.link.redis).multi() as ChainableCommander & IRedisTransaction;
    transaction.hset(keyOf('meta'), { 'opts.maxLenEvents': MOST_EVENTS });
    await new Message(this.queue, 'runs', batch, { jobId: id }, id).addJob(transaction);
    await resultsOf(renew(transaction, id)).catch(async (error: Error) => {
      // Outside a transaction, the client teaches Redis again a script that it has dropped.
      if (!error.message.startsWith('NOSCRIPT')) throw error;
      await this.queue.add('runs', batch, { jobId: id });
    });
  }

  private async withdraw(id: string): Promise<void> {
    await this.queue.remove(id);
    this.owed.delete(id);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.watch);
    const tidy = async (): Promise<void> => {
      await Promise.allSettled([...this.owed].map((id) => this.withdraw(id)));
      await this.link.redis.del(EVENTS);
    };
    // What cannot be removed in a moment is left to expire.
    const timer = new AbortController();
    await Promise.race([tidy(), sleep(LATE, undefined, timer)]).catch(() => undefined);
    timer.abort();
    this.link.close();
  }
}

export async function onQueue(settings: QueueSettings, tell: (message: string) => void): Promise<Executor> {
  const link = await Link.open(settings, tell);
  const coordinator = new Coordinator(link, tell);
  await link.unlessLost(coordinator.countWorkers()).catch(async (error: Error) => {
    await coordinator.close();
    throw link.refusal(error);
  });
  return coordinator;
}

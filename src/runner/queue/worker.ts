/** Takes runs from the queue. It reads no files and trusts no plan. */
import { randomUUID } from 'node:crypto';
import { Worker } from 'bullmq';
import { ENGINE_VERSION } from '../../engine/version.js';
import { checkRunPlan } from '../../plan/stored-plan.js';
import { counted } from '../../report/numbers.js';
import type { Job } from '../engine.js';
import { onThreads } from '../executors.js';
import { HEARTBEAT, Link, QUEUE, type Batch } from './redis.js';

/** A batch whose worker has been silent for this many milliseconds goes to another, but only so many times. */
const SILENCE = 6000;
const MOST_HANDOVERS = 10;

function checked(batch: Partial<Batch> | null): Job[] {
  if (batch?.engine !== ENGINE_VERSION)
    throw new Error(`they are for engine ${String(batch?.engine)}, and this worker has ${ENGINE_VERSION}.`);
  if (!Array.isArray(batch.jobs)) throw new Error('the message holds no runs.');
  return batch.jobs.map((job: Partial<Job> | null) => ({
    plan: checkRunPlan(job?.plan),
    withCourses: job?.withCourses === true,
  }));
}

/** Returns the function that finishes the runs in hand and stops. */
export async function startWorker(
  address: string,
  jobs: number,
  tell: (message: string) => void,
): Promise<() => Promise<void>> {
  const link = await Link.open(address, tell);
  // Runs go on threads even with one job, so that this thread is free to show that it is alive.
  const threads = onThreads(jobs);
  const worker = new Worker<Batch>(QUEUE.name, async ({ data }) => threads.run(checked(data)), {
    connection: link.redis,
    prefix: QUEUE.prefix,
    concurrency: jobs,
    lockDuration: SILENCE,
    stalledInterval: SILENCE / 3,
    maxStalledCount: MOST_HANDOVERS,
    runRetryDelay: 1000,
  });
  // The link announces a lost connection, and a batch that is lost with it is sent again.
  worker.on('error', () => undefined);
  worker.on('failed', (_, { message }) => tell(`Refused some runs: ${message}`));
  const presence = { id: randomUUID(), engine: ENGINE_VERSION, jobs };
  await link.announce(presence);
  const heartbeat = setInterval(() => void link.announce(presence).catch(() => undefined), HEARTBEAT);
  tell(`Ready for ${counted(jobs, 'run')} at a time from ${link.place}, with engine ${ENGINE_VERSION}.`);
  return async () => {
    clearInterval(heartbeat);
    if (link.redis.status === 'ready') await Promise.all([link.withdraw(presence), worker.close()]);
    await threads.close();
    link.redis.disconnect();
  };
}

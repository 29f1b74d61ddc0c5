import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { startWorker } from '../runner/queue/worker.js';
import { EXIT, tell } from './output.js';

export async function worker({
  queue,
  jobs = availableParallelism(),
}: {
  queue: string;
  jobs?: number;
}): Promise<never> {
  const stop = await startWorker(queue, jobs, tell);
  await Promise.race(['SIGINT', 'SIGTERM'].map((signal) => once(process, signal)));
  tell('Finishing the runs in hand. Interrupt again to stop at once: another worker will then do them.');
  await stop();
  // A connection that is still being retried would keep the process alive.
  process.exit(EXIT.fine);
}

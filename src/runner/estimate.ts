/** How long a study will take, judged before it starts from shortened runs of a few of its cases. */
import { runJobs, type Job } from './engine.js';

const MOST_TIMED = 5;
const FIRST_LENGTH = 2000;
/** Milliseconds. A shorter trial would mostly time the start of a run. */
const LONG_ENOUGH = 60;

function timeOf({ plan }: Job, length: number): number {
  const scenario = { ...plan.market.scenario, length, warmup: 0 };
  const started = performance.now();
  runJobs([{ plan: { ...plan, market: { ...plan.market, scenario } }, withCourses: false }]);
  return performance.now() - started;
}

function secondsFor(job: Job): number {
  const whole = job.plan.market.scenario.length;
  let length = Math.min(FIRST_LENGTH, whole);
  while (timeOf(job, length) < LONG_ENOUGH / 4 && length < whole) length = Math.min(4 * length, whole);
  length = Math.min(4 * length, whole);
  // The first trial of each length also pays for compiling the code, which a study does only once.
  const time = Math.min(timeOf(job, length), timeOf(job, length));
  return (time / 1000) * (whole / length);
}

/** The mean seconds of processor time for one of these jobs. */
export function secondsPerRun(jobs: readonly Job[]): number {
  const count = Math.min(MOST_TIMED, jobs.length);
  const timed = Array.from({ length: count }, (_, part) => jobs[Math.floor(((part + 0.5) * jobs.length) / count)]);
  return timed.reduce((sum, job) => sum + secondsFor(job), 0) / count;
}

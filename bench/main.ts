/** Runs the benchmarks, or those named as arguments. A miss is shown, and does not fail the command. */
import { availableParallelism, cpus } from 'node:os';
import { delays } from './delays.js';
import { allocation, book } from './kernel.js';
import { marketData } from './market-data.js';
import type { Result } from './measure.js';
import { memory } from './memory.js';
import { auctions, idleTime, makerTaker } from './models.js';
import { growth, manyRuns, twoJobs } from './scale.js';
import { studio } from './studio.js';
import { speed, startUp } from './tick-size.js';
import { usedThread } from './used-thread.js';

const BENCHMARKS: Record<string, () => Result[] | Promise<Result[]>> = {
  speed,
  'maker-taker': makerTaker,
  auctions,
  allocation,
  'idle-time': idleTime,
  delays,
  'used-thread': usedThread,
  book,
  memory,
  'market-data': marketData,
  'start-up': startUp,
  'two-jobs': twoJobs,
  'many-runs': manyRuns,
  growth,
  studio,
};

function row({ what, figures, value, unit = ' times', atMost, atLeast }: Result): string {
  const isMet = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  const bound = atMost === undefined ? `at least ${atLeast}` : `at most ${atMost}`;
  const target = (atMost ?? atLeast) === undefined ? '' : `${bound}: ${isMet ? 'met' : 'MISSED'}`;
  return `| ${what} | ${value.toFixed(value < 10 ? 2 : 0)}${unit} | ${figures} | ${target} |`;
}

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = wanted.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Use: ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus()[0].model.trim()}, ${availableParallelism()} cores, Node ${process.versions.node}\n`);
console.log('| measure | result | figures | target |\n|---|--:|---|---|');
for (const name of wanted) for (const result of await BENCHMARKS[name]()) console.log(row(result));

/** Runs a few replications again, to record what only the report's charts need. */
import { metricOf, type CaseResult, type PriceFan, type Study, type TypicalRun } from '../analysis/results.js';
import { CONSOLIDATED } from '../catalogue/metrics/consolidated.js';
import { groupsIn } from '../catalogue/metrics/groups.js';
import { smallestTick } from '../catalogue/venue/ticks.js';
import type { BookShape } from '../engine/observers/book-shape.js';
import type { Course } from '../engine/observers/course.js';
import type { PriceCourse } from '../engine/observers/price-course.js';
import { leadsOf, pointKey, runPlanOf, type CasePlan, type Plan } from '../plan/plan.js';
import type { JobResult } from '../engine/jobs.js';
import type { Task } from './dispatch.js';

const MOST_STOCKS = 6;
const MOST_ARMS = 8;
/** The shape of the book is a mean over one run in five, but no more than this. */
const MOST_FOR_SHAPE = 4;
const MOST_FOR_FAN = 20;
const SPREADS_SHOWN = 3;

type Dispatch = (tasks: Task[]) => Promise<void>;

/** A round distance that holds a few of the widest spread or tick. */
function reachFor(cases: readonly CasePlan[], results: readonly CaseResult[]): number {
  const spreads = results.map((result) => metricOf(result, `${CONSOLIDATED}.quoted_spread`)?.mean ?? 0);
  const least = SPREADS_SHOWN * Math.max(...spreads, ...cases.map(({ market }) => smallestTick(market)));
  const [digits, power] = least.toExponential(3).split('e');
  return Number(`${[1, 2.5, 5, 10].find((each) => each >= Number(digits))}e${power}`);
}

/** The replication whose first headline metric is nearest the median. */
function nearestMedian({ headline }: Plan, baseline: CaseResult, replications: number): number {
  const { values = [], median = null } = metricOf(baseline, headline[0]) ?? {};
  const distances = values
    .slice(0, replications)
    .map((value) => (value === null || median === null ? Infinity : Math.abs(value - median)));
  return 1 + distances.reduce((best, distance, run) => (distance < distances[best] ? run : best), 0);
}

function meanShape(all: readonly (BookShape | undefined)[]): TypicalRun['arms'][number]['shape'] {
  const shapes = all.filter((shape) => shape !== undefined);
  if (shapes.length === 0) return undefined;
  const mean = (side: 'bids' | 'asks'): number[] =>
    shapes[0][side].map((_, at) => shapes.reduce((sum, shape) => sum + shape[side][at], 0) / shapes.length);
  return { reach: shapes[0].reach, bids: mean('bids'), asks: mean('asks'), runs: shapes.length };
}

/** The typical replication comes first. Runs that were ended are missing. */
function fanOf(all: readonly (PriceCourse | undefined)[]): PriceFan | undefined {
  const courses = all.filter((course) => course !== undefined);
  if (courses.length === 0) return undefined;
  const sorted = courses[0].steps.map((_, at) => courses.map(({ price }) => price[at]).sort((a, b) => a - b));
  const quartiles = [0, 1, 2, 3, 4].map((quarters) => {
    const place = ((courses.length - 1) * quarters) / 4;
    return sorted.map(
      (prices) => prices[Math.floor(place)] + (place % 1) * (prices[Math.ceil(place)] - prices[Math.floor(place)]),
    );
  });
  return { ...courses[0], runs: courses.length, quartiles };
}

async function typicalOf(
  plan: Plan,
  cases: CasePlan[],
  results: CaseResult[],
  dispatch: Dispatch,
): Promise<TypicalRun> {
  const shared = Math.min(...cases.map(({ replications }) => replications));
  const replication = nearestMedian(plan, results[0], shared);
  const withPrices = cases.every(({ market }) => groupsIn(market).includes('crashes'));
  const forShape = Math.min(MOST_FOR_SHAPE, Math.ceil(shared / 5));
  const others = Array.from({ length: Math.min(shared, MOST_FOR_FAN) }, (_, at) => at + 1);
  const runs = [...new Set([replication, ...others])].slice(0, withPrices ? MOST_FOR_FAN : forShape);
  const reach = reachFor(cases, results);
  const finished = cases.map((): (JobResult | undefined)[] => []);
  const courses = cases.map((): Course[] => []);
  await dispatch(
    cases.flatMap(({ market }, index) =>
      runs.map((run, place): Task => ({
        job: {
          plan: runPlanOf(plan, market, run),
          withCourses: place === 0,
          ...(place < forShape && { reach }),
          ...(withPrices && { withPrices }),
        },
        done: (result) => {
          if (result.courses) courses[index] = result.courses;
          if (!result.ended) finished[index][place] = result;
        },
      })),
    ),
  );
  const arms = cases.map(({ arm }, index) => ({
    arm,
    courses: courses[index],
    shape: meanShape(finished[index].map((result) => result?.shape)),
    prices: fanOf(finished[index].map((result) => result?.prices)),
  }));
  return { replication, arms };
}

/** At the first point, and at that of each further stock. */
export async function typicalRuns(
  plan: Plan,
  results: readonly CaseResult[],
  dispatch: Dispatch,
): Promise<Study['typical']> {
  const all: TypicalRun[] = [];
  for (const { point } of leadsOf(plan).slice(0, MOST_STOCKS)) {
    const cases = plan.cases.filter((each) => pointKey(each.point) === pointKey(point)).slice(0, MOST_ARMS);
    all.push(
      await typicalOf(
        plan,
        cases,
        cases.map((each) => results[plan.cases.indexOf(each)]),
        dispatch,
      ),
    );
  }
  const [first, ...others] = all;
  return { ...first, ...(others.length > 0 && { others }) };
}

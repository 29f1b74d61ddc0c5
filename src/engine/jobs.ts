/** A run, with whatever is to be recorded of it. This is all that a thread or a worker needs to be told. */
import type { RunPlan, RunResult } from '../catalogue/run-plan.js';
import { ShapeRecorder, type BookShape } from './observers/book-shape.js';
import { CourseRecorder, type Course } from './observers/course.js';
import { FilmRecorder, type Frame, type Reel } from './observers/film.js';
import { priceCourseOf, type PriceCourse } from './observers/price-course.js';
import { simulate } from './simulate.js';

export interface Job {
  plan: RunPlan;
  /** Whether to record the run's course too. */
  withCourses: boolean;
  /** How far from the midpoint to record the shape of its book, if at all. */
  reach?: number;
  /** Whether to record the path of its price, in a market that measures crashes. */
  withPrices?: boolean;
  /** A stretch of it to record frame by frame, in place of all the above. */
  reel?: Reel;
}

export interface JobResult extends RunResult {
  courses?: Course[];
  shape?: BookShape;
  prices?: PriceCourse;
  frames?: Frame[];
}

export function runJobs(jobs: readonly Job[]): JobResult[] {
  return jobs.map(({ plan, withCourses, reach, withPrices, reel }) => {
    if (reel) {
      const film = new FilmRecorder(plan.market, reel);
      return { ...simulate(plan, film, undefined, undefined, film.stops), frames: film.frames };
    }
    const course = withCourses ? new CourseRecorder(plan.market) : undefined;
    const book = reach === undefined ? undefined : new ShapeRecorder(plan.market, reach);
    const path = withPrices ? priceCourseOf(plan.market) : undefined;
    if (!course && !book && !path) return simulate(plan);
    const sawQuotes = (venue: number, from: number, to: number): void => {
      course?.sawQuotes(venue, from, to);
      if (venue === 0) book?.stood(from, to);
    };
    const result = simulate(plan, course || book ? { sawQuotes } : undefined, undefined, undefined, path?.stops);
    return { ...result, courses: course?.courses(), shape: book?.shape(), prices: path?.course };
  });
}

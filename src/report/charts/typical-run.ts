/** The course of one run, in each arm. */
import * as Plot from '@observablehq/plot';
import type { Course } from '../../engine/course.js';
import { section, type Block, type Figure } from '../document.js';
import { grouped } from '../numbers.js';
import type { View } from '../view.js';
import { armColour, draw, marginFor, ticksIn } from './plot.js';

const MOST_VENUES = 4;
const TITLES = { price: 'Price', spread: 'Quoted spread', depth: 'Depth at the best prices' };

function panel(
  view: View,
  venue: string,
  what: keyof typeof TITLES,
  courses: readonly (Course | undefined)[],
): Figure['panels'] {
  const values = courses.flatMap((course) => course?.[what] ?? []);
  if (values.every((value) => value === null)) return [];
  const tickFormat = ticksIn(what === 'depth' ? 'shares' : view.plan.currency);
  const title = `${TITLES[what]} on ${venue}`;
  const svg = draw(title, {
    marginTop: 10,
    marginBottom: 36,
    marginRight: 26,
    marginLeft: marginFor(what === 'price' ? values : [0, ...values], tickFormat),
    x: { ticks: 3, tickFormat: grouped, label: 'step', labelAnchor: 'center', labelArrow: false },
    y: { zero: what !== 'price', nice: 5, ticks: 5, grid: true, tickFormat, label: null },
    marks: courses.map(
      (course, index) =>
        course && Plot.lineY(course[what], { x: course.steps, stroke: armColour(index), strokeWidth: 1.2 }),
    ),
  });
  return [{ title, svg }];
}

export function typicalRun(view: View): Block[] {
  const { typical } = view.study;
  if (!typical) return [];
  const venues = [...new Set(typical.arms.flatMap(({ courses }) => courses.map(({ venue }) => venue)))].slice(
    0,
    MOST_VENUES,
  );
  const panels = venues.flatMap((venue) => {
    const courses = typical.arms.map((arm) => arm.courses.find((course) => course.venue === venue));
    return (['price', 'spread', 'depth'] as const).flatMap((what) => panel(view, venue, what, courses));
  });
  const legend = { entries: typical.arms.map(({ arm }, index) => ({ label: arm, colour: armColour(index) })) };
  const caption =
    `Replication ${typical.replication}, whose ${view.plan.headline[0]} in the baseline is nearest the median. ` +
    `Each point is the mean over a short stretch of the run.${view.atFirstPoint()}`;
  return section('A typical run', panels.length === 0 ? [] : [{ kind: 'figure', panels, legend, caption }]);
}

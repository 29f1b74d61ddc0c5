/** Tick sizes: one for all prices, or one for each price band. */
import { bandAt, bandsOf, isBanded, lowestIn, type Band, type Banded } from '../catalogue/bands.js';
import { money } from '../catalogue/declare.js';
import type { Param } from '../catalogue/params.js';

interface TickBand extends Band {
  tick: number;
}

export type TickPlan = number | Banded<TickBand>;

const TICK_BANDS = bandsOf('A tick', {
  tick: money('The smallest step between two prices in the band.', { above: 0 }),
});

export function tickSize(meaning: string): Param<TickPlan> {
  return { ...money(meaning, { above: 0 }), forms: [TICK_BANDS] };
}

/** From `lowest` up to the next range, valid prices are the multiples of `tick`. */
export interface TickRange {
  lowest: number;
  tick: number;
}

export function tickAt(plan: TickPlan, price: number): number {
  return typeof plan === 'number' ? plan : (bandAt(plan, price) as TickBand).tick;
}

/** At each price, the larger of a venue's own tick and the least that the rules allow. */
export function tickRanges(own: TickPlan, minimum: TickPlan | null): TickRange[] {
  const plans = minimum === null ? [own] : [own, minimum];
  const edges = plans.flatMap((plan) =>
    isBanded<TickBand>(plan) ? plan.bands.map((band) => lowestIn(band, plan.inclusive)) : [0],
  );
  return [...new Set(edges)]
    .sort((a, b) => a - b)
    .map((lowest) => ({ lowest, tick: Math.max(...plans.map((plan) => tickAt(plan, lowest))) }))
    .filter(({ tick }, index, all) => tick !== all[index - 1]?.tick);
}

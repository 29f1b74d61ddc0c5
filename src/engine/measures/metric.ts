import { MICROS } from '../money.js';
import type { ScenarioPlan } from '../run-plan.js';

/** `fraction` is a share of 1, shown as a percentage. `number` is a ratio or a statistic with no unit. */
export type MetricUnit = 'money' | 'shares' | 'count' | 'fraction' | 'number' | 'steps' | 'seconds';

export interface MetricInfo {
  name: string;
  unit: MetricUnit;
  meaning: string;
  /** Completes "It is undefined when ...". */
  undefinedWhen?: string;
}

/** A number that is read off its owner when a run is over. */
export interface Metric<Owner> extends MetricInfo {
  /** Money is in millionths. */
  value(owner: Owner): number | null;
}

export function ratio(top: number, bottom: number): number | null {
  return bottom === 0 ? null : top / bottom;
}

/** Times are given in seconds once a step has a length. */
export function unitIn({ step }: Pick<ScenarioPlan, 'step'>, unit: MetricUnit): MetricUnit {
  return unit === 'steps' && step !== null ? 'seconds' : unit;
}

/** In the units of the results. Adding zero turns a negative zero into a plain one. */
export function read<Owner>(metric: Metric<Owner>, owner: Owner, { step }: Pick<ScenarioPlan, 'step'>): number | null {
  const value = metric.value(owner);
  if (value === null) return null;
  if (!Number.isFinite(value)) throw new Error(`the metric ${metric.name} came out as ${value}`);
  if (metric.unit === 'steps' && step !== null) return (value * step) / 1e9 + 0;
  return (metric.unit === 'money' ? value / MICROS : value) + 0;
}

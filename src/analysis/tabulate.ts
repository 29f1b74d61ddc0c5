import { metricsOf } from '../catalogue/metrics/index.js';
import type { MetricInfo, MetricUnit } from '../catalogue/metrics/metric.js';
import type { MarketPlan, RunResult } from '../catalogue/run-plan.js';
import type { CasePlan } from '../plan/plan.js';
import { reasonWithLine } from './faults.js';
import { evaluate } from './formulas.js';
import type { CaseResult, MetricResult } from './results.js';
import { defined, mean, median } from './statistics.js';

export function unitName(unit: MetricUnit, currency: string): string {
  return unit === 'money' ? currency : unit;
}

export function summarise(unit: string, values: (number | null)[]): MetricResult {
  const known = defined(values);
  return { unit, mean: mean(known), median: median(known), values };
}

/** Gathers the runs of one market, in whatever order they finish. */
export class Tabulation {
  private readonly metrics: MetricInfo[];
  /** Run after run, with NaN for what is undefined. */
  private readonly values: Float64Array;
  private readonly ended: (NonNullable<RunResult['ended']> & { replication: number })[] = [];
  /** Runs that finished before an earlier one. */
  private readonly early = new Set<number>();
  /** How many of the first replications have all finished. */
  unbroken = 0;

  constructor(
    market: MarketPlan,
    readonly replications: number,
  ) {
    this.metrics = metricsOf(market);
    this.values = new Float64Array(this.metrics.length * replications);
  }

  add(replication: number, { values, ended }: RunResult): void {
    this.values.set(
      values.map((value) => value ?? NaN),
      (replication - 1) * this.metrics.length,
    );
    if (ended) this.ended.push({ replication, ...ended });
    this.early.add(replication);
    while (this.early.delete(this.unbroken + 1)) this.unbroken++;
  }

  resultFor({ arm, point, measures, replications, lines, adapted }: CasePlan, currency: string): CaseResult {
    const column = (index: number): (number | null)[] =>
      Array.from({ length: replications }, (_, run) => {
        const value = this.values[run * this.metrics.length + index];
        return Number.isNaN(value) ? null : value;
      });
    const entries = this.metrics.map(
      ({ name, unit }, index) => [name, summarise(unitName(unit, currency), column(index))] as const,
    );
    const ended = this.ended
      .filter(({ replication }) => replication <= replications)
      .sort((a, b) => a.replication - b.replication)
      .map((run) => ({ replication: run.replication, step: run.step, reason: reasonWithLine(run, { lines }) }));
    const result: CaseResult = { arm, point, ...(adapted && { adapted }), ended, metrics: Object.fromEntries(entries) };
    for (const { name, unit, formula } of measures) {
      const value = summarise(unitName(unit, currency), evaluate(formula, result, replications));
      Object.defineProperty(result.metrics, name, { value, enumerable: true, writable: true, configurable: true });
    }
    return result;
  }
}

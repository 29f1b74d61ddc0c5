/** Fits the stocks of a plan before it is run. */
import type { CaseResult } from '../analysis/results.js';
import { fitStock, type Trial } from '../analysis/stock-fit.js';
import { isMet } from '../catalogue/stock.js';
import { isSameStock, type CasePlan, type Plan, type StockPlan } from '../plan/plan.js';
import { FITTINGS } from '../plan/stocks/fitting.js';
import { grouped, show } from '../report/numbers.js';
import { InputError } from './input-error.js';

/** The figures that the trial misses, each as a piece of a sentence. */
function missesOf({ fit, figures }: StockPlan, { reached }: Trial, currency: string): string[] {
  return fit.flatMap(({ figure }, at) => {
    const unit = figure === 'spread' ? currency : figure === 'daily_volatility' ? 'fraction' : 'shares';
    const [got, wanted] = [reached[at], figures[figure]].map((value) => show(value, unit));
    return isMet(reached[at], figures[figure]) ? [] : `${figure} = ${got} in place of ${wanted}`;
  });
}

/** `ended` is a run of the latest trial that could not be finished. */
function refusal(name: string, misses?: string[], ended?: CaseResult['ended'][number]): InputError {
  const advice = 'Check the figures and their units, and that they were measured under the rules of the baseline.';
  if (!misses && ended)
    return new InputError(
      `The stock ${name} cannot be fitted, because its runs were ended early, one at step ${grouped(ended.step)}: ${ended.reason}.`,
    );
  if (!misses)
    return new InputError(
      `The stock ${name} cannot be fitted, because its market gave no trades or quotes to measure. ${advice}`,
    );
  return new InputError(
    `The figures of the stock ${name} cannot be met together. The closest market found has ${misses.join(', and ')}. ${advice}`,
  );
}

export interface FitOptions {
  /** Stocks that have been fitted elsewhere. One with the same name and figures takes their values. */
  like?: readonly StockPlan[];
  onStock?(name: string): void;
}

function valuesLike(stock: StockPlan, like: readonly StockPlan[]): number[] | undefined {
  const { fit } = stock;
  const twin = like.find((other) => other.fitted && isSameStock(stock, other));
  const values = fit.flatMap((knob) => twin?.fit.find((other) => other.name === knob.name)?.value ?? []);
  return values.length === fit.length ? values : undefined;
}

/** A plan with no stock to fit is returned as it is. */
export async function withFittedStocks(
  plan: Plan,
  run: (plan: Plan, cases: CasePlan[]) => Promise<CaseResult[]>,
  options: FitOptions = {},
): Promise<Plan> {
  if (plan.stocks?.every(({ fitted }) => fitted) ?? true) return plan;
  const fitting = FITTINGS.get(plan);
  if (!fitting)
    throw new InputError('A copy of a plan cannot be fitted to its stocks. Run the plan that `compile` returned.');
  const fitted = new Map<string, Map<string, number>>();
  for (const stock of fitting.stocks) {
    let values = valuesLike(stock.plan, options.like ?? []);
    if (!values) {
      options.onStock?.(stock.plan.name);
      let latest: CaseResult[] = [];
      const best = await fitStock(stock, async (cases) => [...(latest = await run(plan, cases))]);
      const misses = best && missesOf(stock.plan, best, plan.currency);
      if (!best || misses?.length) throw refusal(stock.plan.name, misses, latest.flatMap(({ ended }) => ended)[0]);
      ({ values } = best);
    }
    fitted.set(stock.plan.name, new Map(stock.plan.fit.map(({ name }, at) => [name, values[at]])));
  }
  const refitted = fitting.planWith(fitted);
  if (!refitted) throw new InputError('With the fitted values, a proposal or a point of the sweep cannot be run.');
  return refitted;
}

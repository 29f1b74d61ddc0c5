/**
 * Moves some values until a baseline meets a stock's figures. It works on the logarithms of both, in which the relations
 * are close to straight lines. Broyden's method comes near on a few runs, which have the same draws in every trial. Then
 * larger trials on new draws each say where the figures would be met, and the mean of those answers is the fit.
 */
import { Matrix, solve } from 'ml-matrix';
import { exp, ln } from '../catalogue/portable.js';
import { FIGURES, type Figure } from '../catalogue/stock.js';
import type { StockFitting } from '../plan/stocks/fitting.js';
import { metricOf, type CaseResult, type RunCases } from './results.js';
import { defined, mean } from './statistics.js';
import { whenCalm } from '../catalogue/periods.js';

/** Values, and what the baseline gives with them or near them. */
export interface Trial {
  values: number[];
  /** In the order of the values. */
  reached: number[];
}

/** `windows` is how many windows of returns the runs of one trial hold together. */
const ROUGH = { windows: 600, rounds: 12 };
const FINE = { windows: 1800, rounds: 7, answers: 3 };
const MOST_REPLICATIONS = 300;
/** In logarithms: how far a value is moved to find its slopes, and the most that it moves in one round. */
const [PROBE, LONGEST_STEP] = [0.6, 1];
/** A trial is near the answer if no value is to move further than this. Such steps tell more of chance than of slopes. */
const NEAR = 0.3;
/** How many times larger or smaller than its first guess a value may become. Beyond that, runs can take very long. */
const RANGE: Record<Figure, number> = { spread: 5, daily_volatility: 30, daily_volume: 100, inside_depth: 1000 };
/** A spread can only come close to one tick, ever more slowly. So it is aimed a little above, and measured from a little below. */
const [ABOVE_TICK, BELOW_TICK] = [1.02, 0.97];

function distance(from: readonly number[], to: readonly number[]): number {
  return Math.max(...from.map((value, at) => Math.abs(ln(to[at] / value))));
}

function geometricMeans(rows: readonly number[][]): number[] {
  return rows[0].map((_, at) => exp(mean(rows.map((row) => ln(row[at]))) as number));
}

class Search {
  readonly guesses: number[];
  private readonly figures: Figure[];
  private readonly aims: number[];
  /** A row for each figure, and a column for each value. */
  private slopes = new Matrix(0, 0);

  constructor(
    private readonly stock: StockFitting,
    private readonly run: RunCases,
  ) {
    const { fit, figures } = stock.plan;
    this.guesses = fit.map(({ value }) => value);
    this.figures = fit.map(({ figure }) => figure);
    this.aims = this.figures.map((figure) =>
      Math.max(figures[figure] ?? 0, figure === 'spread' ? ABOVE_TICK * stock.tick : 0),
    );
  }

  /** A mean over fewer than half of the runs would describe the survivors, and not the market. */
  async tryAll(points: readonly number[][], windows: number, draws = 0): Promise<(Trial | undefined)[]> {
    const replications = Math.min(MOST_REPLICATIONS, Math.max(2, Math.ceil(windows / this.stock.windows)));
    const planned = points.map((values) => this.stock.caseAt(values, replications, draws));
    const results = await this.run(planned.flatMap((each) => each?.case ?? []));
    return planned.map((each) => {
      if (!each) return undefined;
      const result = results.shift() as CaseResult;
      const runs = this.figures.map((figure) =>
        defined(metricOf(result, whenCalm(FIGURES[figure], each.case.market))?.values ?? []),
      );
      const reached = runs.map((values) => (2 * values.length < replications ? 0 : (mean(values) as number)));
      return reached.every((value) => value > 0) ? { values: each.values, reached } : undefined;
    });
  }

  async findSlopes(trial: Trial): Promise<boolean> {
    const moved = trial.values.map((value, at) => trial.values.with(at, value * exp(PROBE)));
    const probes = await this.tryAll(moved, ROUGH.windows);
    if (probes.includes(undefined)) return false;
    const columns = (probes as Trial[]).map((probe) => this.change(trial, probe).div(PROBE).to1DArray());
    this.slopes = new Matrix(columns).transpose();
    return true;
  }

  /** Corrects the slopes by what a step has shown. */
  learn(from: Trial, to: Trial): void {
    if (distance(from.values, to.values) <= NEAR) return;
    const step = Matrix.columnVector(to.values.map((value, at) => ln(value / from.values[at])));
    const surprise = this.change(from, to).sub(this.slopes.mmul(step));
    this.slopes.add(surprise.mmul(step.transpose()).div(step.dot(step)));
  }

  /** Where the slopes say that the errors vanish, but no further than `reach`. A value at its bound gives up its figure. */
  next(trial: Trial, reach = LONGEST_STEP): number[] {
    const errors = this.errorsOf(trial);
    let free = trial.values.map((_, at) => at);
    for (;;) {
      const wanted = Matrix.columnVector(free.map((at) => -errors[at]));
      const step = solve(this.slopes.selection(free, free), wanted, true).to1DArray();
      const scale = Math.min(1, reach / Math.max(...step.map(Math.abs)));
      const moved = trial.values.map((value, at) => value * exp(scale * (step[free.indexOf(at)] ?? 0)));
      const held = moved.map((value, at) => this.bounded(value, at));
      const stuck = free.filter((at) => held[at] !== moved[at] && distance([held[at]], [trial.values[at]]) < 0.02);
      if (stuck.length === 0 || free.length === 1) return held;
      // The others may have reached their bounds only by following the first, so they get another chance.
      free = free.filter((at) => at !== stuck[0]);
    }
  }

  /** What the slopes say that these values would give, seen from a trial near them. */
  expectedAt(values: readonly number[], trial: Trial): number[] {
    const step = Matrix.columnVector(values.map((value, at) => ln(value / trial.values[at])));
    const changes = this.slopes.mmul(step).to1DArray();
    return trial.reached.map((value, at) => this.floor(at) + (value - this.floor(at)) * exp(changes[at]));
  }

  private floor(at: number): number {
    return this.figures[at] === 'spread' ? BELOW_TICK * this.stock.tick : 0;
  }

  private bounded(value: number, at: number): number {
    const [guess, range] = [this.guesses[at], RANGE[this.figures[at]]];
    return Math.min(guess * range, Math.max(guess / range, value));
  }

  /** What the search brings to zero. */
  private errorsOf({ reached }: Trial): number[] {
    return reached.map((value, at) => {
      const floor = this.floor(at);
      return ln(Math.max(value - floor, value / 100) / (this.aims[at] - floor));
    });
  }

  private change(from: Trial, to: Trial): Matrix {
    return Matrix.columnVector(this.errorsOf(to)).sub(Matrix.columnVector(this.errorsOf(from)));
  }
}

/** The last trial of the rough search. Nothing if the first guess gives no market that can be measured. */
async function approach(search: Search): Promise<Trial | undefined> {
  let [latest] = await search.tryAll([search.guesses], ROUGH.windows);
  if (!latest || !(await search.findSlopes(latest))) return undefined;
  for (let round = 0, reach = LONGEST_STEP; round < ROUGH.rounds; round++) {
    const values = search.next(latest, reach);
    if (distance(latest.values, values) <= NEAR) break;
    const [trial]: (Trial | undefined)[] = await search.tryAll([values], ROUGH.windows);
    if (trial) search.learn(latest, trial);
    else reach /= 2;
    latest = trial ?? latest;
  }
  return latest;
}

/** The fitted values, with what the trials nearest to them say that they give. Nothing if no market could be measured. */
export async function fitStock(stock: StockFitting, run: RunCases): Promise<Trial | undefined> {
  const search = new Search(stock, run);
  let latest = await approach(search);
  if (!latest) return undefined;
  let values = search.next(latest);
  let near: (Trial & { answer: number[] })[] = [];
  for (let round = 1; round <= FINE.rounds && near.length < FINE.answers; round++) {
    const [trial] = await search.tryAll([values], FINE.windows, round);
    if (!trial) break;
    search.learn(latest, trial);
    latest = trial;
    const answer = search.next(trial);
    near = distance(trial.values, answer) <= NEAR ? [...near, { ...trial, answer }] : [];
    values = near.length > 0 ? geometricMeans(near.map((each) => each.answer)) : answer;
  }
  if (near.length === 0) return latest;
  return { values, reached: geometricMeans(near.map((each) => search.expectedAt(values, each))) };
}

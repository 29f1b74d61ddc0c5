/** Plays one replication again under two arms, side by side. */
import type { JobResult } from '../../engine/jobs.js';
import type { Frame, Reel } from '../../engine/observers/film.js';
import { grouped, show } from '../../report/numbers.js';
import type { Shown } from '../worker/studies.js';
import { byId, fillSelect, guarded, make, onClick } from './dom.js';
import { ladderOf, type Units } from './ladder.js';
import { drawPaths, markTime } from './price-path.js';
import { forStudies } from './workers.js';

/** Milliseconds for which a frame is shown. */
const PACE = 200;

/** Hours, minutes and seconds since the run began. */
function clock(nanoseconds: number): string {
  const ms = Math.floor(nanoseconds / 1e6);
  const two = (value: number): string => String(Math.floor(value) % 60).padStart(2, '0');
  return `${Math.floor(ms / 3.6e6)}:${two(ms / 6e4)}:${two(ms / 1e3)}.${String(ms % 1000).padStart(3, '0')}`;
}

function unitsFor(frames: readonly Frame[], currency: string, step: number | null): Units {
  const levels = frames.flatMap(({ bids, asks }) => [...bids, ...asks]);
  const prices = new Set([
    ...levels.map(([price]) => price),
    ...frames.flatMap(({ trades }) => trades.map(({ price }) => price)),
  ]);
  const decimals =
    [0, 2, 3, 4, 5].find((each) => [...prices].every((price) => Number(price.toFixed(each)) === price)) ?? 6;
  const sizes = levels.map(([, shares]) => shares).sort((a, b) => a - b);
  return {
    price: (price) => show(price, currency, decimals),
    time: (at) => (step === null ? `step ${grouped(at)}` : clock(at * step)),
    // One rare giant would make every other bar too short to see.
    fullBar: sizes[Math.floor(0.98 * sizes.length)] ?? 1,
  };
}

class Replay {
  private readonly arms = ['left', 'right'].map((side) => byId<HTMLSelectElement>(`${side}-arm`));
  private readonly replication = byId<HTMLInputElement>('replication');
  private readonly zoom = byId<HTMLSelectElement>('zoom');
  private readonly slider = byId<HTMLInputElement>('time');
  private study?: Shown;
  private film?: { runs: JobResult[]; steps: number[]; units: Units };
  /** Counts requests, so that a late answer to an earlier one is dropped. */
  private requests = 0;
  private timer?: ReturnType<typeof setInterval>;

  constructor() {
    for (const field of [...this.arms, this.replication, this.zoom]) field.onchange = guarded(() => this.record());
    this.slider.oninput = () => this.draw();
    onClick('play', () => (this.timer ? this.pause() : this.play()));
  }

  offer(study: Shown): void {
    this.study = study;
    this.film = undefined;
    this.requests++;
    const labels = study.cases.map(({ label }) => label);
    for (const [at, select] of this.arms.entries()) fillSelect(select, labels, at === 0 ? 0 : study.counterpart);
    this.replication.value = '1';
    this.zoom.selectedIndex = 0;
    byId('other-engine').hidden = study.isOurs;
  }

  async begin(): Promise<void> {
    if (!this.film) await this.record();
  }

  pause(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    byId('play').textContent = 'Play';
  }

  private play(): void {
    if (this.slider.value === this.slider.max) this.slider.value = '0';
    byId('play').textContent = 'Pause';
    this.timer = setInterval(() => {
      this.slider.stepUp();
      this.draw();
      if (this.slider.value === this.slider.max) this.pause();
    }, PACE);
  }

  /** The chosen part of the time that both runs last, around `now`. */
  private reelAround(now: number, first: number, last: number): Reel {
    const span = Math.min(last - first, Math.max(1, Math.round((last - first) * Number(this.zoom.value))));
    const from = Math.max(first, Math.min(last - span, now - Math.floor(span / 2)));
    return { from, to: from + span };
  }

  private async record(): Promise<void> {
    const { cases: all, currency } = this.study as Shown;
    const places = this.arms.map(({ selectedIndex }) => selectedIndex);
    const [left, right] = places.map((at) => all[at]);
    const [request, now] = [++this.requests, this.film?.steps[this.slider.valueAsNumber] ?? left.warmup];
    const most = Math.min(left.replications, right.replications);
    const replication = Math.min(most, Math.max(1, Math.round(this.replication.valueAsNumber) || 1));
    Object.assign(this.replication, { max: most, value: replication });
    this.pause();
    byId('stage').hidden = true;
    byId('replay-status').textContent =
      left.step === right.step
        ? 'Playing both runs again.'
        : 'These two have steps of different lengths, so they cannot be shown on one clock.';
    if (left.step !== right.step) return;
    const last = Math.min(left.length, right.length);
    const runs = await forStudies.film(places, replication, this.reelAround(now, 1, last));
    if (request !== this.requests) return;
    const films = runs.map(({ frames = [] }) => frames);
    const steps = films.reduce((a, b) => (b.length > a.length ? b : a)).map(({ step }) => step);
    const units = unitsFor(films.flat(), currency, left.step);
    this.film = { runs, steps, units };
    this.slider.max = String(Math.max(0, steps.length - 1));
    this.slider.value = String(
      Math.max(
        0,
        steps.findLastIndex((step) => step <= now),
      ),
    );
    drawPaths(films, steps.length, units.price);
    byId('replay-status').textContent = 'One run is an illustration, and no evidence. The report has the evidence.';
    byId('stage').hidden = false;
    this.draw();
  }

  private draw(): void {
    if (!this.film) return;
    const { runs, steps, units } = this.film;
    const at = this.slider.valueAsNumber;
    byId('now').textContent = this.slider.ariaValueText = units.time(steps[at] ?? 0);
    markTime(at / Math.max(1, steps.length - 1));
    for (const [arm, { frames, ended }] of runs.entries()) {
      const frame = frames?.at(at);
      const missing = `The run was ended at ${units.time(ended?.step ?? 0)}: ${ended?.reason}.`;
      byId(`book-${arm}`).replaceChildren(...(frame ? ladderOf(frame, units) : [make('p', {}, missing)]));
    }
  }
}

export const replay = new Replay();

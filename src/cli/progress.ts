import { Presets, SingleBar } from 'cli-progress';
import { counted, grouped, roughly } from '../report/numbers.js';
import type { Progress } from '../study/runner.js';
import { tell } from './output.js';

/** Seconds: before the pace is trusted, from when a study counts as long, and between lines in a log. */
const SETTLING = 5;
const LONG = 10;
const LOG_INTERVAL = 30;

const START = { runs: 0, seconds: 0 };

/** Shows on stderr how far a study has come: as a bar in a terminal, and as an occasional line in a log. */
export class ProgressDisplay {
  private started = performance.now();
  private bar?: SingleBar;
  private latest?: Progress;
  private lastLine = 0;
  private marks = [START, START];

  private get elapsed(): number {
    return (performance.now() - this.started) / 1000;
  }

  start(runs: number, seconds?: number): void {
    this.started = performance.now();
    if (runs > 0)
      tell(
        `Starting ${counted(runs, 'run')}${seconds === undefined ? '' : `, which should take about ${roughly(seconds)}`}.`,
      );
  }

  update(progress: Progress): void {
    const { done, cached, total } = progress;
    this.latest = progress;
    // The first runs also pay for starting the threads, so the pace is taken from the later half of the runs so far.
    const fresh = { runs: done - cached, seconds: this.elapsed };
    if (fresh.runs >= 2 * this.marks[1].runs + 16) this.marks = [this.marks[1], fresh];
    const [from] = this.marks;
    const left =
      fresh.runs > from.runs ? ((total - done) * (fresh.seconds - from.seconds)) / (fresh.runs - from.runs) : undefined;
    const estimate = left === undefined ? '' : `about ${roughly(left)} left`;
    if (process.stderr.isTTY && total > 0) {
      this.bar ??= this.startBar(total);
      this.bar.update(done, { estimate });
    } else if (
      left !== undefined &&
      left > LONG &&
      this.elapsed > (this.lastLine === 0 ? SETTLING : this.lastLine + LOG_INTERVAL)
    ) {
      this.lastLine = this.elapsed;
      tell(`${grouped(done)} of ${counted(total, 'run')} done, ${estimate}.`);
    }
  }

  private startBar(total: number): SingleBar {
    const bar = new SingleBar(
      { format: '{bar} {value} of {total} runs  {estimate}', clearOnComplete: true, linewrap: true },
      Presets.shades_classic,
    );
    bar.start(total, 0, { estimate: '' });
    return bar;
  }

  finish(): void {
    this.bar?.stop();
    if (!this.latest || this.latest.total === 0 || this.latest.done < this.latest.total) return;
    const { total, cached } = this.latest;
    tell(
      `Finished ${counted(total, 'run')} in ${roughly(this.elapsed)}${cached > 0 ? `, ${grouped(cached)} of them from the cache` : ''}.`,
    );
  }
}

/** Shows many rounds of runs as one study of at most `total` runs. */
export class RoundsDisplay extends ProgressDisplay {
  private before = { done: 0, cached: 0 };
  private sum?: Progress;

  constructor(private readonly total: number) {
    super();
  }

  override start(runs: number, seconds?: number): void {
    if (this.sum) this.before = this.sum;
    else super.start(this.total, seconds && (seconds * this.total) / runs);
  }

  override update({ done, cached }: Progress): void {
    this.sum = { done: this.before.done + done, cached: this.before.cached + cached, total: this.total };
    super.update(this.sum);
  }
}

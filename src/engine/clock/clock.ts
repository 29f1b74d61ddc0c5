/** The step that is being played. It is 0 while the books are opened. */
export class Clock {
  step = 0;

  constructor(
    /** The last step of the run. */
    readonly length: number,
    /** The last step that averages leave out. */
    readonly warmup: number,
  ) {}

  /** How many of the steps `from` to `to` come after the warm-up. */
  measured(from: number, to: number): number {
    return Math.max(0, to - Math.max(from - 1, this.warmup));
  }
}

/** A running weighted mean and deviation, by Welford's method. */
export class Moments {
  weight = 0;
  private count = 0;
  private centre = 0;
  private squares = 0;

  add(value: number, weight = 1): void {
    const gap = value - this.centre;
    this.count++;
    this.weight += weight;
    this.centre += (gap * weight) / this.weight;
    this.squares += weight * gap * (value - this.centre);
  }

  mean(): number | null {
    return this.count === 0 ? null : this.centre;
  }

  /** That of the values themselves, and not an estimate for a wider population. */
  deviation(): number | null {
    return this.count === 0 ? null : Math.sqrt(Math.max(0, this.squares) / this.weight);
  }
}

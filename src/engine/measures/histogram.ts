const DENSE = 1024;

/** Weighted counts of whole numbers. Its size depends on how many different values there are, not on how many counts. */
export class Histogram {
  private readonly small = new Float64Array(DENSE);
  private readonly large = new Map<number, number>();
  private total = 0;
  private sum = 0;

  add(value: number, weight: number): void {
    this.total += weight;
    this.sum += value * weight;
    if (value < DENSE) this.small[value] += weight;
    else this.large.set(value, (this.large.get(value) ?? 0) + weight);
  }

  /** The value at a rank, from 1, when all that was counted is put in order. */
  private at(rank: number): number {
    let seen = 0;
    for (let value = 0; value < DENSE; value++) if ((seen += this.small[value]) >= rank) return value;
    for (const [value, weight] of [...this.large].sort(([a], [b]) => a - b)) {
      if ((seen += weight) >= rank) return value;
    }
    throw new Error(`a histogram of ${this.total} has no rank ${rank}`);
  }

  mean(): number | null {
    return this.total === 0 ? null : this.sum / this.total;
  }

  /** The least value that at least this many percent of the counts do not exceed. */
  percentile(percent: number): number | null {
    return this.total === 0 ? null : this.at(Math.ceil((this.total * percent) / 100));
  }

  median(): number | null {
    if (this.total === 0) return null;
    return (this.at(Math.ceil(this.total / 2)) + this.at(Math.floor(this.total / 2) + 1)) / 2;
  }
}

/** A venue's reference price at the ends of its latest steps, for agents that look back. */
export class History {
  private prices = new Float64Array(1);

  /** Call it before the run, with the furthest that an agent will look. */
  keep(steps: number): void {
    let size = this.prices.length;
    while (size <= steps) size *= 2;
    if (size > this.prices.length) this.prices = new Float64Array(size);
  }

  get isKept(): boolean {
    return this.prices.length > 1;
  }

  stood(price: number, from: number, to: number): void {
    const { prices } = this;
    for (let step = Math.max(from, to - prices.length + 1); step <= to; step++)
      prices[step & (prices.length - 1)] = price;
  }

  at(step: number): number {
    return this.prices[step & (this.prices.length - 1)];
  }
}

/** A binary heap of records by the step at which they are due, for timers too distant for the wheel. */
export class Heap {
  private readonly steps: number[] = [];
  private readonly records: number[] = [];

  earliest(): number {
    return this.steps.length === 0 ? Infinity : this.steps[0];
  }

  push(step: number, record: number): void {
    const { steps, records } = this;
    let at = steps.length;
    for (let parent = (at - 1) >> 1; at > 0 && steps[parent] > step; at = parent, parent = (at - 1) >> 1) {
      steps[at] = steps[parent];
      records[at] = records[parent];
    }
    steps[at] = step;
    records[at] = record;
  }

  pop(): number {
    const { steps, records } = this;
    const first = records[0];
    const last = steps.length - 1;
    let at = 0;
    for (let child = 1; child < last; at = child, child = 2 * at + 1) {
      if (child + 1 < last && steps[child + 1] < steps[child]) child++;
      if (steps[child] >= steps[last]) break;
      steps[at] = steps[child];
      records[at] = records[child];
    }
    steps[at] = steps[last];
    records[at] = records[last];
    steps.pop();
    records.pop();
    return first;
  }
}

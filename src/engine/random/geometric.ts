import { log1p } from '../portable.js';
import type { Stream } from './stream.js';

/** Stands for a chance that comes up again and again: one draw says how many times it fails before it succeeds. */
export class Geometric {
  private readonly scale: number;

  constructor(
    /** An exponential stream. */
    private readonly stream: Stream,
    chance: number,
  ) {
    this.scale = chance === 0 ? Infinity : -1 / log1p(-chance);
  }

  /** Infinite for a chance of 0. */
  failures(): number {
    const failures = this.stream.next() * this.scale;
    return failures < 0x40000000 ? failures | 0 : Math.floor(failures);
  }
}

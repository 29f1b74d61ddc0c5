import { LIMITS } from './limits.js';
import { RunEnded } from './run-ended.js';

/** 32 MB of address space. Only the part that a run uses is ever touched. */
const FIRST_WORDS = 0x800000;
/** Offset 0 stands for "none" everywhere, and the words there stay zero. */
const NOTHING = 8;

/**
 * The memory of the run in progress: its orders, price queues, timers and random draws, addressed by offset.
 *
 * A thread has one arena, which each run clears and reuses, so a run must end before the next is begun. That is the
 * price of speed: V8 compiles access to a buffer that never changes into a third of the instructions. The buffer is
 * replaced only when a run outgrows it, so read `words` and `doubles` again after `reserve`.
 */
class Arena {
  words = new Int32Array(FIRST_WORDS);
  /** The same memory, in which the double at index i lies over words 2i and 2i + 1. */
  doubles = new Float64Array(this.words.buffer);
  private used = NOTHING;

  clear(): void {
    if (this.words.length > FIRST_WORDS) this.replace(new Int32Array(FIRST_WORDS));
    else this.words.fill(0, 0, this.used);
    this.used = NOTHING;
  }

  /** Sets aside an even number of zeroed words for the rest of the run, and returns their offset. */
  reserve(count: number): number {
    while (this.used + count > this.words.length) this.grow();
    this.used += count;
    return this.used - count;
  }

  private grow(): void {
    if (this.words.length >= LIMITS.arenaWords) {
      throw new RunEnded('the books outgrew 512 MB, because orders are posted much faster than they leave');
    }
    const words = new Int32Array(this.words.length * 2);
    words.set(this.words);
    this.replace(words);
  }

  private replace(words: Int32Array<ArrayBuffer>): void {
    this.words = words;
    this.doubles = new Float64Array(words.buffer);
  }
}

export const arena = new Arena();

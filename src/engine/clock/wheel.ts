import { arena } from '../arena.js';
import { bitsAbove, lowestBit } from '../bits.js';
import { NO_ORDER, orders, type Order } from '../book/orders.js';
import type { Clock } from './clock.js';
import { Heap } from './heap.js';

const MOST_SLOTS = 32 * 32 * 32;

/**
 * Timers on order records. Each of the coming steps has a slot with a list of the records that are due then.
 * Two tiers of bits mark the slots in use, so finding the next one takes no longer across idle steps.
 */
export class Wheel {
  /** Whether a timer has ever been set. */
  isUsed = false;
  private readonly mask: number;
  /** These three are offsets in the arena. */
  private readonly slots: number;
  private readonly slotBits: number;
  private readonly groupBits: number;
  private readonly distant = new Heap();

  constructor(private readonly clock: Clock) {
    let size = 2 * 32 * 32;
    while (size <= clock.length && size < MOST_SLOTS) size *= 2;
    this.mask = size - 1;
    this.slots = arena.reserve(size);
    this.slotBits = arena.reserve(size >> 5);
    this.groupBits = arena.reserve(size >> 10);
  }

  /** Sets a timer for `delay` steps from now, where `delay` is at least 1. */
  set(record: Order, delay: number): void {
    if (delay > this.mask) return this.setDistant(record, delay);
    const slot = (this.clock.step + delay) & this.mask;
    const list = arena.words[this.slots + slot];
    arena.words[this.slots + slot] = orders.pushTimer(record, list);
    if (list === NO_ORDER) this.mark(slot);
  }

  private mark(slot: number): void {
    this.isUsed = true;
    arena.words[this.slotBits + (slot >> 5)] |= 1 << (slot & 31);
    arena.words[this.groupBits + (slot >> 10)] |= 1 << ((slot >> 5) & 31);
  }

  private setDistant(record: Order, delay: number): void {
    this.isUsed = true;
    this.distant.push(this.clock.step + delay, orders.pushTimer(record, NO_ORDER));
  }

  /** Hands over the timer list of the records that are due now. */
  takeDue(): Order {
    const { step } = this.clock;
    const slot = step & this.mask;
    let list = arena.words[this.slots + slot];
    arena.words[this.slots + slot] = NO_ORDER;
    if ((arena.words[this.slotBits + (slot >> 5)] &= ~(1 << (slot & 31))) === 0) {
      arena.words[this.groupBits + (slot >> 10)] &= ~(1 << ((slot >> 5) & 31));
    }
    while (this.distant.earliest() === step) list = orders.pushTimer(this.distant.pop(), list);
    return list;
  }

  /** The next step at which something is due, or `limit` if that comes first. */
  nextDue(limit: number): number {
    const { step } = this.clock;
    if (limit === step + 1 || arena.words[this.slots + ((step + 1) & this.mask)] !== NO_ORDER) return step + 1;
    const now = step & this.mask;
    let slot = this.usedAbove(now);
    if (slot < 0) slot = arena.words[this.slots] === NO_ORDER ? this.usedAbove(0) : 0;
    const near = slot < 0 ? limit : step + ((slot - now) & this.mask);
    return Math.min(limit, near, this.distant.earliest());
  }

  private usedAbove(slot: number): number {
    const { slotBits, groupBits } = this;
    const inGroup = bitsAbove(arena.words[slotBits + (slot >> 5)], slot & 31);
    if (inGroup !== 0) return (slot & ~31) | lowestBit(inGroup);
    let word = slot >> 10;
    let groups = bitsAbove(arena.words[groupBits + word], (slot >> 5) & 31);
    while (groups === 0) {
      if (++word > this.mask >> 10) return -1;
      groups = arena.words[groupBits + word];
    }
    const group = (word << 5) | lowestBit(groups);
    return (group << 5) | lowestBit(arena.words[slotBits + group]);
  }
}

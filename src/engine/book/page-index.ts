import { bitsAbove, bitsBelow, highestBit, lowestBit } from '../bits.js';

/** A node is a mask of the children that it has, followed by the 32 children. */
const NODE = 33;
const ROOT = NODE;
const TOP_SHIFT = 20;
const DEPTH = 5;
export const NO_KEY = -1;

/**
 * An ordered map from 25-bit keys to positive numbers, as a tree of fan-out 32. Each operation visits at most five
 * nodes each way, however far apart the keys are.
 */
export class PageIndex {
  private nodes = new Int32Array(NODE * 16);
  private used = ROOT + NODE;
  private free = 0;
  /** The nodes on the way to the key that was last followed. */
  private readonly path = new Int32Array(DEPTH);

  /** 0 for a key that is absent. Node 0 is all zeros, so a walk that leaves the tree stays at 0. */
  get(key: number): number {
    const nodes = this.nodes;
    let node = ROOT;
    for (let shift = TOP_SHIFT; shift >= 0; shift -= 5) node = nodes[node + 1 + ((key >> shift) & 31)];
    return node;
  }

  set(key: number, value: number): void {
    let node = ROOT;
    for (let shift = TOP_SHIFT; shift >= 0; shift -= 5) {
      const digit = (key >> shift) & 31;
      const child = shift === 0 ? value : this.nodes[node + 1 + digit] || this.newNode();
      this.nodes[node] |= 1 << digit;
      this.nodes[node + 1 + digit] = child;
      node = child;
    }
  }

  delete(key: number): void {
    const { nodes, path } = this;
    this.follow(key);
    for (let depth = DEPTH - 1, shift = 0; depth >= 0; depth--, shift += 5) {
      const node = path[depth];
      const digit = (key >> shift) & 31;
      nodes[node + 1 + digit] = 0;
      if ((nodes[node] &= ~(1 << digit)) !== 0 || depth === 0) return;
      nodes[node] = this.free;
      this.free = node;
    }
  }

  /** The smallest key that is larger than `key`, or `NO_KEY`. */
  above(key: number): number {
    return this.neighbour(key, true);
  }

  /** The largest key that is smaller than `key`, or `NO_KEY`. */
  below(key: number): number {
    return this.neighbour(key, false);
  }

  private neighbour(key: number, isUp: boolean): number {
    const { nodes, path } = this;
    this.follow(key);
    for (let depth = DEPTH - 1, shift = 0; depth >= 0; depth--, shift += 5) {
      let node = path[depth];
      const digit = (key >> shift) & 31;
      const later = isUp ? bitsAbove(nodes[node], digit) : bitsBelow(nodes[node], digit);
      if (later === 0) continue;
      let found = ((key >> shift) & ~31) | (isUp ? lowestBit(later) : highestBit(later));
      for (; shift > 0; shift -= 5) {
        node = nodes[node + 1 + (found & 31)];
        found = (found << 5) | (isUp ? lowestBit(nodes[node]) : highestBit(nodes[node]));
      }
      return found;
    }
    return NO_KEY;
  }

  private follow(key: number): void {
    const { nodes, path } = this;
    for (let depth = 0, shift = TOP_SHIFT, node = ROOT; depth < DEPTH; depth++, shift -= 5) {
      path[depth] = node;
      node = nodes[node + 1 + ((key >> shift) & 31)];
    }
  }

  private newNode(): number {
    if (this.free !== 0) {
      const node = this.free;
      this.free = this.nodes[node];
      this.nodes[node] = 0;
      return node;
    }
    if (this.used === this.nodes.length) {
      const nodes = new Int32Array(this.used * 2);
      nodes.set(this.nodes);
      this.nodes = nodes;
    }
    this.used += NODE;
    return this.used - NODE;
  }
}

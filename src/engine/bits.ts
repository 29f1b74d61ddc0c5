/** The position of the lowest bit that is set. */
export function lowestBit(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}

export function highestBit(mask: number): number {
  return 31 - Math.clz32(mask);
}

/** The bits of `mask` below position `bit`. */
export function bitsBelow(mask: number, bit: number): number {
  return mask & ~(-1 << bit);
}

/** The bits of `mask` above position `bit`. */
export function bitsAbove(mask: number, bit: number): number {
  return mask & (-2 << bit);
}

/** The engine's limits. Each keeps some quantity exact or some table addressable. */
export const LIMITS = {
  /** In millionths: a billion units of the currency. */
  money: 1e15,
  steps: 1e12,
  number: 1e12,
  orderSize: 1e9,
  /** Prices are numbered by tick from 1 to this, so that a price's number fits in 30 bits. */
  priceLevels: 0x3ffffffe,
  /** An agent takes about a kilobyte, and its number must fit in 22 bits of the key that orders turns. */
  agents: 2_000_000,
  /** The memory of one run, in 4-byte words: 512 MB, or over ten million resting orders. */
  arenaWords: 0x8000000,
} as const;

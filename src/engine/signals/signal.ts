import { nameOf, optional } from '../catalogue/declare.js';
import { family, type Param } from '../catalogue/params.js';
import type { Clock } from '../clock/clock.js';
import type { Streams } from '../random/stream.js';

/** A random process that populations share: which way order flow leans. */
export interface Signal {
  /** The chance, in this step, that an order is a buy. */
  chanceOfBuy(): number;
  /** How far that chance is from a half, in its own long-run standard deviations. */
  imbalance(): number;
}

export const signalKind = family<{ clock: Clock; streams: Streams; startPrice: number }, object>();

/** What an agent with no signal follows. */
export const BALANCED: Signal = { chanceOfBuy: () => 0.5, imbalance: () => 0 };

export function signal(meaning: string): Param<Signal> {
  return optional(nameOf('signal', meaning, 'buy_pressure'), 'balanced flow') as Param<Signal>;
}

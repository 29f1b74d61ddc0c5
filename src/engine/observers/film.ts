/** A stretch of one run, frame by frame, for a person to watch. Money is in currency units. */
import { MICROS } from '../../catalogue/money.js';
import type { MarketPlan } from '../../catalogue/run-plan.js';
import { isLit } from '../../catalogue/venue/off-book.js';
import { NO_ORDER, type OrderId } from '../kernel/exports.js';
import type { Observer } from '../kernel/host.js';
import { kernel } from '../kernel/load.js';
import { BUY, direction, NO_LEVEL, SELL, type Side } from '../side.js';
import type { Stop } from '../timeline.js';
import { venueNumbered } from './venues.js';

const [FRAMES, LEVELS, TRADES] = [600, 6, 6];

/** The steps of the first frame and of the last. */
export interface Reel {
  from: number;
  to: number;
}

export type Level = [price: number, shares: number];

export interface ShownTrade {
  step: number;
  venue: string;
  price: number;
  size: number;
  isBuy: boolean;
}

/** The market at the end of a step. */
export interface Frame {
  step: number;
  /** The shares that all lit venues show at their best few prices, the best first. */
  bids: Level[];
  asks: Level[];
  /** The last few, the latest first. */
  trades: ShownTrade[];
  /** The shares traded since the run began. */
  volume: number;
  isHalted: boolean;
}

export class FilmRecorder implements Observer {
  readonly frames: Frame[] = [];
  readonly stops: Stop[];
  private readonly lit: number[];
  private trades: ShownTrade[] = [];
  private volume = 0;

  constructor(market: MarketPlan, { from, to }: Reel) {
    this.lit = [...market.venues.keys()].filter((index) => isLit(market.venues[index]));
    const gaps = Math.min(FRAMES, to - from);
    const steps = Array.from(
      { length: gaps + 1 },
      (_, at) => from + Math.round(((to - from) * at) / Math.max(1, gaps)),
    );
    this.stops = steps.map((after) => ({ after, act: () => this.look(after) }));
  }

  sawTrade(venue: number, _buy: OrderId, _sell: OrderId, price: number, size: number, takerSide: Side): void {
    const { name } = venueNumbered(venue);
    const trade = { step: kernel.now(), venue: name, price: price / MICROS, size, isBuy: takerSide === BUY };
    this.trades = [trade, ...this.trades.slice(0, TRADES - 1)];
    this.volume += size;
  }

  private look(step: number): void {
    const { trades, volume } = this;
    const isHalted = this.lit.some((index) => kernel.isHalted(venueNumbered(index).handle));
    this.frames.push({ step, bids: this.levels(BUY), asks: this.levels(SELL), trades, volume, isHalted });
  }

  private levels(side: Side): Level[] {
    const shares = new Map<number, number>();
    for (const venue of this.lit.map(venueNumbered)) {
      const prices = new Set<number>();
      let order = NO_ORDER;
      while ((order = kernel.orderAfter(venue.handle, side, order)) !== NO_ORDER) {
        const [level, shown] = [kernel.orderLevel(order), kernel.shownSize(order)];
        if (level === NO_LEVEL || shown === 0) continue;
        const price = venue.price(level) / MICROS;
        if (prices.add(price).size > LEVELS) break;
        shares.set(price, (shares.get(price) ?? 0) + shown);
      }
    }
    return [...shares].sort(([a], [b]) => (b - a) * direction(side)).slice(0, LEVELS);
  }
}

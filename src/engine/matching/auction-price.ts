/** The one price at which an auction trades. */
import { marketLevel, NO_LEVEL } from '../book/book-side.js';
import { word } from '../catalogue/declare.js';
import { LIMITS } from '../limits.js';
import { RunEnded } from '../run-ended.js';
import { away, BUY, SELL, type Side } from '../side.js';
import type { Venue } from '../venue/venue.js';
import type { Crossing } from './crossing.js';

export type Pricing = 'max_volume' | 'remaining_midpoint';

export const PRICING = word<Pricing>(
  'The price of an auction.',
  {
    max_volume:
      'As exchanges do: the most volume, then the least surplus, then market pressure, then the nearest to the last price.',
    remaining_midpoint:
      "The midpoint of the orders that remain (Mizuta and Izumi, 2016). It can lie off the tick and outside an order's limit.",
  },
  'max_volume',
);

function nearestToLast({ grid, lastPrice }: Venue, low: number, high: number): number {
  if (low === high) return low;
  if (Number.isNaN(lastPrice))
    throw new RunEnded('several prices tie in an auction, and there is no reference price to choose among them');
  return Math.max(low, 1, Math.min(high, LIMITS.priceLevels, grid.nearest(lastPrice)));
}

/** All prices that give the most volume leave a surplus on this side. The price then goes as far its way as it can. */
function underPressure(venue: Venue, side: Side, own: number, other: number): number {
  if (own !== marketLevel(side)) return own;
  // The surplus is of market orders. It is least beyond the side's best limit, and there is no furthest price.
  const limit = venue.books[side].behind(own);
  const from = limit === NO_LEVEL || (limit - other) * away(side) > 0 ? other : limit - away(side);
  return side === BUY ? nearestToLast(venue, from, own) : nearestToLast(venue, own, from);
}

/** Every level from the marginal ask to the marginal bid gives the most volume. */
function maxVolumeLevel(venue: Venue, crossing: Crossing): number {
  const [low, high] = [crossing.marginalLevel(SELL), crossing.marginalLevel(BUY)];
  const [bid, ask] = [crossing.remainingLevel(BUY), crossing.remainingLevel(SELL)];
  if (bid === high) return underPressure(venue, BUY, high, low);
  if (ask === low) return underPressure(venue, SELL, low, high);
  const from = Math.max(low, bid + 1);
  const to = ask === NO_LEVEL ? high : Math.min(high, ask - 1);
  if (from <= to) return nearestToLast(venue, from, to);
  // The remaining bid and ask are one tick apart, so either price leaves a surplus.
  const excess = crossing.remainingSize(BUY) - crossing.remainingSize(SELL);
  return excess === 0 ? nearestToLast(venue, bid, ask) : excess < 0 ? bid : ask;
}

/** For an auction in which some shares trade. */
export function auctionPrice(pricing: Pricing, venue: Venue, crossing: Crossing): number {
  const midpoint = pricing === 'remaining_midpoint' ? venue.midpoint() : NaN;
  return Number.isNaN(midpoint) ? venue.grid.price(maxVolumeLevel(venue, crossing)) : Math.floor(midpoint);
}

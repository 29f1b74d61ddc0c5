/** How an agent picks a venue for an order. */
import { NO_LEVEL } from '../book/book-side.js';
import { word } from '../catalogue/declare.js';
import { costPerShare } from '../fees/charges.js';
import { exp } from '../portable.js';
import { away, BUY, direction, opposite, SELL, type Side } from '../side.js';
import { bestPriceIn } from '../venue/consolidated.js';
import type { Venue } from '../venue/venue.js';
import type { Trader } from './trader.js';

const ROUTINGS = {
  assigned: 'Agents are dealt out to the venues in turn, in order of venue name, and stay there.',
  quoted_price: 'To take, the best quoted price. To rest, the shortest queue at the best price.',
  all_in_price: 'To take, the best price after fees. To rest, the best expected result after fees.',
  rebate: 'The lowest fee or highest rebate, whatever the price.',
  broker:
    'As `all_in_price`, unless the broker keeps fees and rebates: then the best for the broker, among the best quoted prices when taking.',
};

export type Routing = keyof typeof ROUTINGS;
export const ROUTING = word('How an agent picks among those venues.', ROUTINGS, 'assigned');

/** The venue of least cost. Ties are broken by one draw, which is made even where there is none. */
function cheapest(trader: Trader, cost: (venue: Venue) => number): Venue {
  const draw = trader.draws('uniform', 'routing').next();
  const costs = trader.population.venues.map(cost);
  const least = Math.min(...costs);
  const tied = trader.population.venues.filter((_, index) => costs[index] === least);
  return tied[Math.floor(draw * tied.length)];
}

function routingOf({ population: { routing, brokerKeepsFees } }: Trader): Routing {
  return routing === 'broker' && !brokerKeepsFees ? 'all_in_price' : routing;
}

export function venueToTake(trader: Trader, side: Side): Venue {
  const routing = routingOf(trader);
  if (routing === 'assigned') return trader.venue;
  const best = routing === 'broker' ? bestPriceIn(trader.population.venues, opposite(side)) : NaN;
  return cheapest(trader, (venue) => {
    if (venue.quote(opposite(side)) === NO_LEVEL) return Infinity;
    const price = venue.bestPrice(opposite(side));
    if (routing === 'quoted_price') return direction(side) * price;
    const fee = venue.tariff.rate(trader, 'taker', price);
    if (routing === 'all_in_price') return direction(side) * price + fee;
    return routing === 'rebate' || price === best ? fee : Infinity;
  });
}

/** The shares that an order at `price` would stand behind. */
function queueAt(venue: Venue, side: Side, price: number): number {
  return venue.quote(side) !== NO_LEVEL && (venue.bestPrice(side) - price) * away(side) <= 0
    ? venue.quoteSize(side)
    : 0;
}

/** Takes the shares that will trade on one side while the order waits to be exponential, with the venue's mean so far. */
function chanceOfFill(venue: Venue, side: Side, price: number, patience: number): number {
  const flow = (patience * (venue.tally.volume + 1)) / 2 / venue.market.clock.step;
  return exp(-(queueAt(venue, side, price) + 1) / flow);
}

/** `patience` is how many steps the order is expected to wait before its owner gives up. */
export function venueToPost(trader: Trader, side: Side, patience: number): Venue {
  const routing = routingOf(trader);
  const { venues } = trader.population;
  const price = bestPriceIn(venues, side) || trader.venue.lastPrice;
  const spread = bestPriceIn(venues, SELL) - bestPriceIn(venues, BUY) || 0;
  return cheapest(trader, (venue) => {
    if (routing === 'quoted_price') return queueAt(venue, side, price);
    const fee = venue.tariff.rate(trader, 'maker', price);
    if (routing !== 'all_in_price') return fee;
    // A fill saves crossing the spread and the cheapest fee for doing so.
    const crossing = spread + Math.min(...venues.map((other) => costPerShare(trader, other, 'taker', side, price)));
    return chanceOfFill(venue, side, price, patience) * (costPerShare(trader, venue, 'maker', side, price) - crossing);
  });
}

import { money } from '../catalogue/declare.js';
import { family } from '../catalogue/params.js';
import { away, BUY, SELL } from '../side.js';
import type { Trader } from '../traders/trader.js';
import type { Venue } from './venue.js';

/** `house` owns the opening orders, so that every trade has two accounts. */
const opening = family<{ venue: Venue; house: Trader }, void>();

const empty = opening({
  name: 'empty',
  meaning: 'The book starts with no orders.',
  params: {},
  create: () => undefined,
});

const quotes = opening({
  name: 'quotes',
  meaning:
    "The book starts with an ask above the asset's price and a bid below it, of one share each, never cancelled.",
  params: { within: money('Each lies a uniform distance, up to this, from the price.', { above: 0 }) },
  create({ within }, { venue, house }) {
    // Each venue starts the stream afresh, so that all open from the same two draws.
    const stream = venue.market.streamsOf('').of('uniform', 'opening');
    for (const side of [SELL, BUY] as const) {
      const price = venue.market.startPrice + away(side) * stream.next() * within;
      venue.open(house, side, venue.grid.behind(side, price));
    }
  },
});

export const OPENINGS = [empty, quotes];

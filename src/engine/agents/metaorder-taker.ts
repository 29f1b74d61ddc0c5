import { perOrder, whole } from '../catalogue/declare.js';
import { arrive } from '../clock/arrivals.js';
import { BUY, opposite, type Side } from '../side.js';
import { signal } from '../signals/signal.js';
import { agentKind } from './agent-kind.js';

export const metaorderTaker = agentKind({
  name: 'metaorder_taker',
  meaning:
    'Draws a direction and a parent order, and works it off in market orders, each a random part of the size at the ' +
    'best price (Roe, 2019).',
  timing: 'when_due',
  reactsTo: [],
  routes: ['taker'],
  params: {
    arrive: arrive(),
    parent_size: perOrder(whole('The shares in a parent order.')),
    signal: signal('The signal that gives the chance that a parent order is a buy.'),
  },
  create({ parent_size, signal }, me) {
    const directions = me.draws('uniform', 'direction');
    const parts = me.draws('uniform', 'part');
    let side: Side = BUY;
    let remaining = 0;
    return {
      act() {
        // A parent is drawn in every turn, needed or not, so that the streams stay in step between arms.
        const [nextSide, nextSize] = [directions.side(signal.chanceOfBuy()), parent_size()];
        if (remaining === 0) [side, remaining] = [nextSide, nextSize];
        const venue = me.venueToTake(side);
        const size = Math.min(remaining, Math.max(1, Math.floor(parts.next() * venue.quoteSize(opposite(side)))));
        remaining -= size;
        me.take(venue, side, size);
      },
    };
  },
});

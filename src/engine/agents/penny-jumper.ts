import { NO_LEVEL } from '../book/book-side.js';
import { NO_ORDER, orders, type Order } from '../book/orders.js';
import { share } from '../catalogue/declare.js';
import { away, BUY, SELL, type Side } from '../side.js';
import { signal } from '../signals/signal.js';
import { agentKind, orderSize } from './agent-kind.js';

export const pennyJumper = agentKind({
  name: 'penny_jumper',
  meaning:
    'Steps one tick in front of the best price when the spread leaves room, and withdraws an order that is no ' +
    'longer alone at the best (Collver, 2017).',
  timing: 'after_others',
  reactsTo: ['tick'],
  params: {
    chance: share('The chance that it gets an opportunity after each turn of another agent, idle turns included.'),
    signal: signal('The signal that gives its chance of picking the bid side.'),
    size: orderSize(),
  },
  create({ signal, size }, me) {
    const { venue } = me;
    const directions = me.draws('uniform', 'direction');
    /** Its one order on each side. */
    const mine: Order[] = [NO_ORDER, NO_ORDER];

    function withdrawUnlessAlone(side: Side): void {
      const order = mine[side];
      if (order === NO_ORDER) return;
      // While an auction gathers orders, one that is about to trade stands ahead of the quote.
      const behindBy = venue.quote(side) === NO_LEVEL ? -1 : (orders.level(order) - venue.quote(side)) * away(side);
      if (behindBy < 0 || (behindBy === 0 && orders.size(order) >= venue.quoteSize(side))) return;
      me.cancel(order);
      mine[side] = NO_ORDER;
    }

    return {
      act() {
        const side = directions.side(signal.chanceOfBuy());
        const bid = venue.quote(BUY);
        const ask = venue.quote(SELL);
        if (bid === NO_LEVEL || ask === NO_LEVEL || ask - bid <= 1) {
          withdrawUnlessAlone(BUY);
          withdrawUnlessAlone(SELL);
          return;
        }
        withdrawUnlessAlone(side);
        if (mine[side] === NO_ORDER) mine[side] = me.post(venue, side, (side === BUY ? bid : ask) - away(side), size);
      },
      finished(order) {
        for (const side of [SELL, BUY]) if (mine[side] === order) mine[side] = NO_ORDER;
      },
    };
  },
});

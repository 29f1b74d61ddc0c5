import { NO_ORDER, orders, type Order } from '../book/orders.js';
import { money, perAgent, real, steps, word } from '../catalogue/declare.js';
import { needsDay } from '../catalogue/params.js';
import { arrive } from '../clock/arrivals.js';
import { away, BUY, opposite, SELL, type Side } from '../side.js';
import { agentKind, orderSize } from './agent-kind.js';

export const positionMaker = agentKind({
  name: 'position_maker',
  meaning:
    'A market maker that goes first in each step, and adds a bid and an ask around a fair value that leans against ' +
    'its position. They pile up until the next auction, after which it cancels them all (Mizuta and Izumi, 2016).',
  timing: 'first',
  reactsTo: ['tick', 'matching'],
  params: {
    arrive: arrive(),
    half_spread: perAgent(money('How far from fair value it quotes.')),
    skew: perAgent(
      real('Fair value is the anchor times (1 - `skew` times the cube of its position).', { max: 1, default: 0 }),
    ),
    anchor: word(
      'The price from which it starts.',
      { indicative: "The venue's reference price now.", last_auction: 'The price of the last auction.' },
      'indicative',
    ),
    closing: word(
      'What it does near the end of each day.',
      {
        none: 'The same as before.',
        stop_adding: 'It posts only the side that reduces its position, and nothing when it has none.',
        cross_spread: "The same, but at the other side's price, and for no more shares than its position.",
      },
      'none',
    ),
    closing_period: steps('How long before the end of the day that begins.', { min: 0, default: 0 }),
    size: orderSize(),
  },
  conflicts: ({ closing, closing_period }) =>
    closing !== 'none' && closing_period === 0
      ? [{ key: 'closing', message: 'There is no period in which to close.', hint: 'Add `closing_period`.' }]
      : [],
  conflictsIn: ({ closing, closing_period }, { scenario }) =>
    closing === 'none' ? [] : needsDay(scenario.day, 'closing', Number(closing_period)),
  create({ half_spread, skew, anchor, closing, closing_period, size }, me) {
    const { venue, account } = me;
    const { clock } = me.market;
    const day = me.market.plan.market.scenario.day ?? Infinity;
    const pile = me.orderList();
    let piledSince = 0;
    let closingShares = 0;

    function post(side: Side, price: number, shares: number): Order {
      return pile.add(me.post(venue, side, venue.grid.roundAway(side, price), shares));
    }

    function close(fair: number): void {
      const side = account.position > 0 ? SELL : BUY;
      const shares = Math.min(size, Math.abs(account.position) - (closing === 'cross_spread' ? closingShares : 0));
      if (shares <= 0) return;
      const order = post(side, fair + away(closing === 'cross_spread' ? opposite(side) : side) * half_spread, shares);
      if (order !== NO_ORDER) closingShares += orders.size(order);
    }

    return {
      act() {
        const auction = venue.matching.isImmediate() ? undefined : venue.matching.latest;
        const price = (anchor === 'last_auction' && auction?.price) || venue.referencePrice();
        if (!auction || auction.step >= piledSince) {
          pile.cancelAll();
          piledSince = clock.step;
          closingShares = 0;
        }
        const { position } = account;
        const fair = (1 - skew * position * position * position) * price;
        if (closing !== 'none' && (clock.step - 1) % day >= day - closing_period) return close(fair);
        post(BUY, fair - half_spread, size);
        post(SELL, fair + half_spread, size);
      },
      finished: (order) => pile.forget(order),
    };
  },
});

import { NO_LEVEL } from '../book/book-side.js';
import { money, perOrder, whole } from '../catalogue/declare.js';
import { arrive } from '../clock/arrivals.js';
import { direction, opposite } from '../side.js';
import { fairValueSignal } from '../signals/fair-value.js';
import { agentKind } from './agent-kind.js';

export const valueTaker = agentKind({
  name: 'value_taker',
  meaning:
    'Wants to buy or to sell, and takes the best quote only if its price, with fees and tax, is within its urgency ' +
    'of fair value. With no urgency it is an arbitrageur, which takes only stale quotes.',
  timing: 'when_due',
  reactsTo: ['tick', 'taker_fee', 'tax'],
  routes: ['taker'],
  params: {
    arrive: arrive(),
    value: fairValueSignal(),
    urgency: perOrder(money('The most that it will pay on a share, beyond fair value, to trade now.', { default: 0 })),
    size: perOrder(
      whole('The shares that it wants. It takes no more than are quoted at the best price.', { default: 1 }),
    ),
  },
  create({ value, urgency, size }, me) {
    const directions = me.draws('uniform', 'direction');
    return {
      act() {
        const [side, mostToPay, wanted] = [directions.side(0.5), urgency(), size()];
        const venue = me.venueToTake(side);
        if (venue.quote(opposite(side)) === NO_LEVEL) return;
        const price = venue.bestPrice(opposite(side));
        const cost = direction(side) * (price - value.value()) + me.costPerShare(venue, 'taker', side, price);
        if (cost <= mostToPay) me.take(venue, side, Math.min(wanted, venue.quoteSize(opposite(side))));
      },
    };
  },
});

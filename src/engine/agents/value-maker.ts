import { NO_ORDER, orders, type Order } from '../book/orders.js';
import { money, perAgent } from '../catalogue/declare.js';
import { arrive } from '../clock/arrivals.js';
import { away, BUY, opposite, SELL, SIDES, type Side } from '../side.js';
import { fairValueSignal } from '../signals/fair-value.js';
import { bestPriceIn } from '../venue/consolidated.js';
import { agentKind, orderSize } from './agent-kind.js';

export const valueMaker = agentKind({
  name: 'value_maker',
  meaning:
    'Keeps one bid and one ask at the best prices that still earn its margin over fair value, after fees, rebates ' +
    "and tax. It never locks another venue's quote, and leaves an order where it is unless moving it is worth the charge for cancelling.",
  timing: 'when_due',
  reactsTo: ['tick', 'maker_fee', 'cancel_fee', 'tax'],
  params: {
    arrive: arrive(),
    value: fairValueSignal(),
    margin: perAgent(money('What it wants to earn on each share.')),
    skew: perAgent(money('How far it moves its prices against each share of its position.', { default: 0 })),
    size: orderSize(),
  },
  create({ value, margin, skew, size }, me) {
    const { venue } = me;
    const { grid } = venue;
    const mine: Order[] = [NO_ORDER, NO_ORDER];

    function wantedLevel(side: Side): number {
      const centre = value.value() - skew * me.account.position;
      const level = grid.roundAway(
        side,
        centre + away(side) * (margin + me.costPerShare(venue, 'maker', side, centre)),
      );
      const facing = bestPriceIn(me.market.venues, opposite(side));
      return (grid.price(level) - facing) * away(side) <= 0 ? grid.behind(side, facing) : level;
    }

    function withdrawIfMisplaced(side: Side): void {
      const order = mine[side];
      if (order === NO_ORDER) return;
      const misplacedBy =
        Math.abs(grid.price(orders.level(order)) - grid.price(wantedLevel(side))) * orders.size(order);
      if (misplacedBy <= me.costOfCancelling(venue)) return;
      me.cancel(order);
      mine[side] = NO_ORDER;
    }

    return {
      act() {
        for (const side of SIDES) withdrawIfMisplaced(side);
        for (const side of SIDES)
          if (mine[side] === NO_ORDER) mine[side] = me.post(venue, side, wantedLevel(side), size);
      },
      finished(order) {
        for (const side of [SELL, BUY]) if (mine[side] === order) mine[side] = NO_ORDER;
      },
    };
  },
});

import { money, perAgent, perOrder, whole } from '../catalogue/declare.js';
import { arrive } from '../clock/arrivals.js';
import { away, SIDES } from '../side.js';
import { agentKind, cancelChance } from './agent-kind.js';

export const inventoryMaker = agentKind({
  name: 'inventory_maker',
  meaning:
    'A market maker that quotes both sides around the midpoint. It leans against its position, backs away after the ' +
    'price has moved, and comes closer by the rebate that it expects (Roe, 2019).',
  timing: 'every_step',
  reactsTo: ['tick', 'maker_fee', 'tax'],
  params: {
    arrive: arrive(),
    quotes: whole('How many orders it posts each time, half on each side.', { min: 2, max: 10_000, default: 12 }),
    range: perAgent(money('How far behind its top price an order may lie.')),
    size: perOrder(whole('The shares in an order.', { default: 1 })),
    skew: perAgent(money('How far it moves its prices against each share of its position.', { default: 0 })),
    min_offset: perAgent(
      money('How far from the midpoint it puts a top price that would otherwise reach it.', { above: 0 }),
    ),
    cancel: cancelChance(),
  },
  conflicts: ({ quotes }) =>
    Number(quotes) % 2 === 0
      ? []
      : [
          {
            key: 'quotes',
            message: 'An odd number of orders cannot be split between two sides.',
            hint: 'Make it even.',
          },
        ],
  create({ quotes, range, size, skew, min_offset, cancel }, me) {
    const { venue } = me;
    const offsets = me.draws('uniform', 'price');
    let previousMidpoint: number | undefined;
    me.cancelsWithChance(cancel);
    return {
      act() {
        const midpoint = venue.midpoint() || venue.lastPrice;
        const move = Math.abs(midpoint - (previousMidpoint ?? midpoint)) / midpoint;
        const centre = midpoint - skew * me.account.position;
        previousMidpoint = midpoint;
        for (const side of SIDES) {
          const wanted =
            (centre + away(side) * me.costPerShare(venue, 'maker', side, midpoint)) * (1 + away(side) * move);
          const price = (wanted - midpoint) * away(side) > 0 ? wanted : midpoint + away(side) * min_offset;
          const top = venue.shortOfTrading(side, venue.grid.roundAway(side, price));
          const levels = Math.abs(venue.grid.behind(side, venue.grid.price(top) + away(side) * range) - top) || 1;
          for (let quote = 0; quote < quotes / 2; quote++) {
            me.post(venue, side, top + away(side) * ((offsets.next() * levels) | 0), size());
          }
        }
      },
    };
  },
});

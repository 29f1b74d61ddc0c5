import { money, perAgent, whole } from '../catalogue/declare.js';
import { arrive } from '../clock/arrivals.js';
import { away, type Side } from '../side.js';
import type { Venue } from '../venue/venue.js';
import { agentKind, cancelChance, orderSize } from './agent-kind.js';

/** It joins the best price only if more than one share rests there. Otherwise it starts one tick behind. */
function topOfLadder(venue: Venue, side: Side): number {
  if (venue.quoteSize(side) > 1) return venue.quote(side);
  return venue.shortOfTrading(side, venue.grid.behind(side, venue.bestPrice(side)));
}

export const ladderMaker = agentKind({
  name: 'ladder_maker',
  meaning:
    'A market maker that picks one side at random and scatters orders over a range of prices, from the best ' +
    'price on that side backwards (Collver, 2017).',
  timing: 'every_step',
  reactsTo: ['tick'],
  routes: ['maker'],
  params: {
    arrive: arrive(),
    quotes: perAgent(whole('How many orders it posts each time.', { max: 10_000, default: 12 })),
    range: perAgent(money('The width of the range.', { above: 0 })),
    lead: perAgent(
      money(
        'How far ahead of the top price the range begins; orders drawn there go to the top price. ' +
          'Half a cent gives each cent of the range an equal chance on a penny tick.',
        { default: 5000 },
      ),
    ),
    cancel: cancelChance(),
    size: orderSize(),
  },
  create({ quotes, range, lead, cancel, size }, me) {
    const directions = me.draws('uniform', 'direction');
    const offsets = me.draws('uniform', 'price');
    me.cancelsWithChance(cancel);
    return {
      act() {
        const side = directions.side(0.5);
        const venue = me.venueToPost(side, 1 / cancel);
        const top = venue.grid.price(topOfLadder(venue, side));
        for (let quote = 0; quote < quotes; quote++) {
          const offset = Math.max(0, offsets.next() * range - lead);
          me.post(venue, side, venue.grid.nearest(top + away(side) * offset), size);
        }
      },
    };
  },
});

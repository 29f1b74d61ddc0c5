import { money, perAgent, real } from '../catalogue/declare.js';
import { arrive } from '../clock/arrivals.js';
import { away, opposite } from '../side.js';
import { signal } from '../signals/signal.js';
import { agentKind, cancelChance, orderSize } from './agent-kind.js';

export const provider = agentKind({
  name: 'provider',
  meaning:
    'Posts one limit order, a bid or an ask with equal chance, at a random distance behind the opposite best ' +
    'price. It stands further back when order flow is one-sided (Collver, 2017).',
  timing: 'every_step',
  reactsTo: ['tick'],
  pacedBySize: true,
  routes: ['maker'],
  params: {
    arrive: arrive(),
    distance: perAgent(money('The mean of the exponential distance, when flow is balanced.', { above: 0 })),
    sensitivity: perAgent(
      real("The mean grows by this many times `distance` for each standard deviation of the signal's lean.", {
        default: 0,
      }),
    ),
    signal: signal('The signal whose lean makes it stand back.'),
    cancel: cancelChance(),
    size: orderSize(),
  },
  conflicts: ({ sensitivity, signal }) =>
    sensitivity !== 0 && signal === null
      ? [
          {
            key: 'sensitivity',
            message: '`sensitivity` would do nothing, because these providers follow no signal.',
            hint: 'Add `signal = NAME`, or leave `sensitivity` out.',
          },
        ]
      : [],
  create({ distance, sensitivity, signal, cancel, size }, me) {
    const directions = me.draws('uniform', 'direction');
    const distances = me.draws('exponential', 'price');
    me.cancelsWithChance(cancel);
    return {
      act() {
        const side = directions.side(0.5);
        const venue = me.venueToPost(side, 1 / cancel);
        const meanDistance = distance * (1 + sensitivity * signal.imbalance());
        const reservation = venue.bestPrice(opposite(side)) + away(side) * meanDistance * distances.next();
        me.post(venue, side, venue.grid.behind(side, reservation), size);
      },
    };
  },
});

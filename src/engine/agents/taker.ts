import { arrive } from '../clock/arrivals.js';
import { signal } from '../signals/signal.js';
import { agentKind, orderSize } from './agent-kind.js';

export const taker = agentKind({
  name: 'taker',
  meaning: 'Sends one market order, whatever the price (Collver, 2017).',
  timing: 'when_due',
  reactsTo: [],
  pacedBySize: true,
  routes: ['taker'],
  params: {
    arrive: arrive(),
    signal: signal('The signal that gives its chance of buying.'),
    size: orderSize(),
  },
  create({ signal, size }, me) {
    const directions = me.draws('uniform', 'direction');
    return {
      act() {
        const side = directions.side(signal.chanceOfBuy());
        me.take(me.venueToTake(side), side, size);
      },
    };
  },
});

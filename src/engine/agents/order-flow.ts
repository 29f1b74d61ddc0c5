import { perOrder, share, whole } from '../catalogue/declare.js';
import { arrive } from '../clock/arrivals.js';
import { agentKind } from './agent-kind.js';

export const orderFlow = agentKind({
  name: 'order_flow',
  meaning: 'A stream of market orders, each with a side and a size of its own.',
  timing: 'when_due',
  reactsTo: [],
  routes: ['taker'],
  params: {
    arrive: arrive(),
    buys: share('The chance that an order is a buy.', { default: 0.5 }),
    size: perOrder(whole('The shares in an order.', { default: 1 })),
  },
  create({ buys, size }, me) {
    const directions = me.draws('uniform', 'direction');
    return {
      act() {
        const side = directions.side(buys);
        me.take(me.venueToTake(side), side, size());
      },
    };
  },
});

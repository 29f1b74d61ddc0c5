import { agentKind } from './agent-kind.js';
import { DEALER_METRICS, DEALER_PARAMS, Desk } from './dealing/desk.js';

export const dealer = agentKind({
  name: 'dealer',
  meaning:
    'Keeps one bid and one offer around the last price. After a trade it quotes afresh if a side was cleared or the ' +
    'price has moved too far, and has no quote while it reacts (type I of Bruzzone and Dutton).',
  timing: 'when_due',
  reactsTo: ['tick'],
  params: DEALER_PARAMS,
  metrics: DEALER_METRICS,
  create: (traits, me) => new Desk(traits, me),
});

import { adaptiveDealer } from './adaptive-dealer.js';
import type { AgentKind } from './agent-kind.js';
import { customer } from './customer.js';
import { dealer } from './dealer.js';
import { inventoryMaker } from './inventory-maker.js';
import { investor } from './investor.js';
import { ladderMaker } from './ladder-maker.js';
import { metaorderTaker } from './metaorder-taker.js';
import { orderFlow } from './order-flow.js';
import { pennyJumper } from './penny-jumper.js';
import { positionMaker } from './position-maker.js';
import { provider } from './provider.js';
import { sizer } from './sizer.js';
import { specialist } from './specialist.js';
import { taker } from './taker.js';
import { valueMaker } from './value-maker.js';
import { valueTaker } from './value-taker.js';

export const AGENT_KINDS: readonly AgentKind[] = [
  provider,
  taker,
  ladderMaker,
  pennyJumper,
  inventoryMaker,
  metaorderTaker,
  valueMaker,
  valueTaker,
  customer,
  investor,
  positionMaker,
  sizer,
  orderFlow,
  dealer,
  adaptiveDealer,
  specialist,
];

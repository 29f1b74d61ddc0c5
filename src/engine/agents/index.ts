import type { AgentKind } from './agent-kind.js';
import { customer } from './customer.js';
import { inventoryMaker } from './inventory-maker.js';
import { investor } from './investor.js';
import { ladderMaker } from './ladder-maker.js';
import { metaorderTaker } from './metaorder-taker.js';
import { pennyJumper } from './penny-jumper.js';
import { positionMaker } from './position-maker.js';
import { provider } from './provider.js';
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
];

import type { AgentKind } from './agent-kind.js';
import { ladderMaker } from './ladder-maker.js';
import { pennyJumper } from './penny-jumper.js';
import { provider } from './provider.js';
import { taker } from './taker.js';

export const AGENT_KINDS: readonly AgentKind[] = [provider, taker, ladderMaker, pennyJumper];

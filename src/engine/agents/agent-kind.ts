import type { Order } from '../book/orders.js';
import { perAgent, share, whole } from '../catalogue/declare.js';
import type { Kind, KindOf, Param, Params } from '../catalogue/params.js';
import type { Timing } from '../traders/population.js';
import type { Trader } from '../traders/trader.js';

/** What one agent does. */
export interface Behaviour {
  act(): void;
  /** One of its orders has been filled completely. It must not be used again, and no order may be sent from here. */
  finished?(order: Order): void;
}

/** The kinds of rule to which behaviour can respond. */
export type Rule = 'tick' | 'matching' | 'allocation';

interface Character {
  timing: Timing;
  /** The rules that enter its decisions. Other rules may change what happens to its orders, but not what it sends. */
  reactsTo: readonly Rule[];
  /** Its `size` stretches a periodic interval. */
  pacedBySize?: true;
}

export type AgentKind = Kind<Trader, Behaviour> & Character;

/** `create` is called once for each agent, with that agent's own values of the settings. */
export function agentKind<P extends Params>(kind: KindOf<P, Trader, Behaviour> & Character): AgentKind {
  return kind;
}

export function cancelChance(): Param<number> {
  return perAgent(share('The chance that it cancels each of its resting orders, in each step.', { default: 0.025 }));
}

export function orderSize(): Param<number> {
  return perAgent(whole('The shares in each of its orders.', { default: 1 }));
}

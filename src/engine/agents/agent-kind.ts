import type { Order } from '../book/orders.js';
import { perAgent, share, whole } from '../catalogue/declare.js';
import type { Kind, KindOf, Param, Params, Settings } from '../catalogue/params.js';
import type { Role } from '../fees/schedule.js';
import type { Metric } from '../measures/metric.js';
import type { Side } from '../side.js';
import type { Population, Timing } from '../traders/population.js';
import type { Trader } from '../traders/trader.js';

/** What one agent does. */
export interface Behaviour {
  act(): void;
  /** It has traded. No order may be sent from here, or from `finished`. */
  filled?(side: Side, price: number, size: number): void;
  /** One of its orders has left the market other than by its own cancelling, and must not be used again. */
  finished?(order: Order): void;
}

/** The kinds of rule to which behaviour can respond. */
export type Rule = 'tick' | 'matching' | 'allocation' | 'maker_fee' | 'taker_fee' | 'cancel_fee' | 'tax';

interface Character {
  timing: Timing;
  /** The rules that enter its decisions. Other rules may change what happens to its orders, but not what it sends. */
  reactsTo: readonly Rule[];
  /** Further rules, which enter its decisions under some settings. */
  alsoReactsTo?(settings: Settings): Rule[];
  /** Its `size` stretches a periodic interval. */
  pacedBySize?: true;
  /** The roles in which it picks a venue for each order. With none, it looks after quotes on the venue it was dealt. */
  routes?: readonly Role[];
  /** Beyond those that every population has. */
  metrics?: readonly Metric<Population>[];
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

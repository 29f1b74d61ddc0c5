/** What a behaviour can do, and the events at which it can do it. */
import type { EventName, Sort } from './program.js';

export interface Command {
  meaning: string;
  args: Readonly<Record<string, Sort>>;
  /** How many of the arguments, from the first, must be given. */
  needs: number;
}

/** Those that are one of `ORDER_WORDS` count as numbers. */
const ORDER = {
  size: 'number',
  at: 'money',
  expires_in: 'steps',
  time_in_force: 'number',
  post_only: 'condition',
  show: 'number',
  peg: 'number',
  minimum: 'number',
  trigger: 'money',
} as const;

export const COMMANDS = {
  buy: {
    meaning:
      'Sends an order to buy: a market order, or with `at` a limit order, whose price is rounded down to the tick.',
    args: ORDER,
    needs: 1,
  },
  sell: {
    meaning:
      'Sends an order to sell: a market order, or with `at` a limit order, whose price is rounded up to the tick.',
    args: ORDER,
    needs: 1,
  },
  order: {
    meaning: 'Sends an order on the side given, exactly as `buy` or `sell` does.',
    args: { side: 'side', ...ORDER },
    needs: 2,
  },
  replace: {
    meaning: 'Gives its latest open limit order on that side a new open size and price.',
    args: { side: 'side', size: 'number', at: 'money' },
    needs: 3,
  },
  cancel_all: { meaning: 'Cancels all its open orders, the oldest first.', args: {}, needs: 0 },
  cancel_bids: { meaning: 'Cancels all its open orders to buy, the oldest first.', args: {}, needs: 0 },
  cancel_asks: { meaning: 'Cancels all its open orders to sell, the oldest first.', args: {}, needs: 0 },
  remind_in: {
    meaning: 'Sets a reminder, so that `on reminder` runs after this delay.',
    args: { delay: 'steps' },
    needs: 1,
  },
  route_to_take: {
    meaning: "Picks the venue for a market order, by the population's `routing`.",
    args: { side: 'side' },
    needs: 1,
  },
  route_to_post: {
    meaning:
      "Picks the venue for a limit order, by the population's `routing`. `patience` is how long it expects to leave the order there.",
    args: { side: 'side', patience: 'steps' },
    needs: 1,
  },
  route_to_venue: {
    meaning: "Picks one of the population's venues by its place among them, from 0 for the first to 1 for the last.",
    args: { place: 'number' },
    needs: 1,
  },
  route_to_dark: { meaning: 'Picks a dark venue that is not suspended, if there is one.', args: {}, needs: 0 },
  route_home: {
    meaning: 'Goes back to its home venue, which is the one that it was assigned at the start.',
    args: {},
    needs: 0,
  },
  set_private_value: {
    meaning:
      'Says how much more than the fair value a share is now worth to the agent, for its `surplus`. It can be negative.',
    args: { amount: 'money' },
    needs: 1,
  },
  bear_cost: {
    meaning:
      "Takes a private cost off the agent's `surplus`, such as that of its speed or of the risk that it carries. No cash moves.",
    args: { amount: 'money' },
    needs: 1,
  },
} satisfies Record<string, Command>;

export const EVENTS: Record<Exclude<EventName, 'setup'>, string> = {
  start: "Once, in the step of the population's `start`.",
  turn: 'Whenever `arrive` says that the agent is due.',
  fill: 'After some of its shares have traded.',
  news: 'In each step in which one of its signals has moved.',
  trade: 'At the end of each step in which its venue had a trade.',
  reminder: 'At the time that it asked for with `remind_in`.',
  refusal: 'After a venue has refused one of its orders or replaces.',
  too_late: 'After a cancel or a replace has found its order gone.',
  request:
    'When a retail order is put up for auction. The venue is then that of the auction, and a limit order is a response.',
};

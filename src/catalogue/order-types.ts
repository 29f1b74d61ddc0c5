/** What an order can say besides its side, price and size: in a behaviour and in an order list alike. */
import { word } from './settings/declare.js';

/** The terms that are one of some words. A program holds the word's place in its list. */
export const ORDER_WORDS = { time_in_force: ['day', 'ioc', 'fok'], peg: ['midpoint'] } as const;
export type TimeInForce = (typeof ORDER_WORDS.time_in_force)[number];

export const ORDER_TERMS = {
  time_in_force:
    '`day`, or `ioc` to cancel what does not trade at once, or `fok` to trade in full at once or not at all.',
  post_only:
    "Whether the order may only rest in the book, and never take liquidity. The venue's `post_only` says what happens if it would trade.",
  show: 'The most shares that the order displays at a time, which makes it an iceberg order. With 0 it is a hidden order.',
  peg: '`midpoint`, for a hidden order that trades at the consolidated midpoint. Its price, if any, is a limit.',
  minimum: "The order's minimum quantity, which is the fewest shares that it will trade.",
  trigger:
    'The trigger price of a stop order. The order is not displayed, and enters the market after a trade at or through this price.',
};
export type OrderTerm = keyof typeof ORDER_TERMS;

/** What is known of an order before it is sent. `shows` is for a `show` that may be above 0. */
export type Traits = Partial<Record<Exclude<OrderTerm, 'time_in_force'> | 'price' | 'shows' | 'expires', boolean>> & {
  time_in_force?: TimeInForce;
};

export interface Clash {
  term: OrderTerm | 'expires_in';
  /** It begins in lower case, and has no full stop. */
  reason: string;
}

/** The first of an order's terms that makes no sense beside the others. */
export function clashIn(order: Traits): Clash | undefined {
  const rests = order.price || order.peg;
  const isImmediate = (order.time_in_force ?? 'day') !== 'day';
  const clashes: [unknown, Clash['term'], string][] = [
    [
      order.expires && !rests && !order.trigger,
      'expires_in',
      'a market order does not rest in the book, so it cannot expire',
    ],
    [order.expires && isImmediate, 'expires_in', 'an immediate order does not rest in the book, so it cannot expire'],
    [order.show && !rests, 'show', 'a market order does not rest in the book, so it has nothing to show or hide'],
    [order.shows && order.peg, 'show', 'a pegged order is always hidden'],
    [order.post_only && !rests, 'post_only', 'a market order cannot be post-only'],
    [order.post_only && isImmediate, 'post_only', 'an immediate order cannot be post-only'],
    [order.post_only && order.minimum, 'post_only', 'an order with a minimum cannot be post-only'],
    [order.post_only && order.trigger, 'post_only', 'a stop cannot be post-only'],
    [order.trigger && order.peg, 'trigger', 'a stop cannot be pegged'],
  ];
  const [, term, reason] = clashes.find(([holds]) => holds) ?? [];
  return term && reason ? { term, reason } : undefined;
}

export const WHY_REFUSED = {
  auction: 'an auction takes no order that is pegged, is fill-or-kill or has a minimum',
  dealers: 'a dealer venue takes no order that is hidden, an iceberg, pegged or fill-or-kill, or has a minimum',
};

export const SELF_TRADE = word(
  'prevention of self-trades',
  'What happens when an order would trade with another order from the same agent.',
  {
    allow: 'They trade.',
    cancel_newest: 'What is left of the arriving order is cancelled.',
    cancel_oldest: 'The resting order is cancelled, and the arriving one goes on.',
    cancel_both: 'Both are cancelled.',
    decrement: 'Both are reduced by the size of the smaller, and what is left of the arriving order goes on.',
  },
  'allow',
);

export const POST_ONLY = word(
  'handling of post-only orders',
  'What happens to a post-only order that would trade on arrival.',
  { reject: 'It is refused.', reprice: 'It rests at the nearest price at which it would not trade.' },
  'reject',
);

/**
 * How many shares would trade before an order, if takers go to the best price, then to the lowest fee, and share
 * themselves out evenly among venues that tie in both. The part of them that has so far routed by the quoted price alone
 * is taken to go on ignoring the fee. `lines` are those of an agent that sees the books late.
 */
import { Order } from '../book/order';
import { Account } from '../core/account';
import { Clock } from '../core/clock';
import { Flag, NO_LEVEL, Role } from '../core/codes';
import { away, Side } from '../core/side';
import { Venue } from '../venue/venue';
import { Line } from './line';
import { Network } from './network';

const ANY_PLACE = i64.MAX_VALUE;

/**
 * The shares that have joined a side, less those that have left, since the agent last saw it: at better prices, or with
 * a `place` at this price and before that.
 */
function unseenShares(lines: Line[] | null, venue: Venue, side: Side, price: f64, place: i64 = 0): f64 {
  if (lines == null || lines[venue.index].lag == 0) return 0;
  const feed = venue.feed!;
  let shares: f64 = 0;
  for (let at = feed.firstChangeAfter(Clock.step - lines[venue.index].lag); at < feed.changes.length; at++) {
    const change = feed.changes.at(at);
    const lead = (price - venue.grid.price(change.level)) * away(side);
    if (change.side == side && (place == 0 ? lead > 0 : lead == 0 && change.place < place)) shares += change.shares;
  }
  return shares;
}

function sharesAt(lines: Line[] | null, venue: Venue, side: Side, price: f64): f64 {
  const level = venue.grid.floor(price);
  if (venue.grid.price(level) != price) return 0;
  return f64(venue.book.side(side).sharesAt(level)) - unseenShares(lines, venue, side, price, ANY_PLACE);
}

/** `inQueue` is the shares before it at its own price on its own venue. */
function sharesBefore(account: Account, lines: Line[] | null, own: Venue, side: Side, price: f64, inQueue: f64): f64 {
  let shares = inQueue;
  for (let index = 0; index < Network.venues.length; index++) {
    const venue = Network.venues[index];
    const book = venue.book.side(side);
    let level = book.best;
    for (; level != NO_LEVEL && (price - venue.grid.price(level)) * away(side) > 0; level = book.behind(level))
      shares += f64(book.sharesAt(level));
    shares -= unseenShares(lines, venue, side, price);
    const beside = venue == own ? 0 : sharesAt(lines, venue, side, price);
    if (beside == 0) continue;
    const fee = venue.charges.tariff.rate(account, Role.Taker, price);
    const ownFee = own.charges.tariff.rate(account, Role.Taker, price);
    const inStep = min(beside, inQueue);
    const byFee = fee == ownFee ? inStep : fee < ownFee ? beside : 0;
    shares += byFee + ((inStep - byFee) * Network.takersBlindToFees) / max(1, Network.takers);
  }
  return shares;
}

/** Where fills are shared out, an order stands in the middle of the others at its price, however old it is. */
export function sharesBeforePrice(account: Account, lines: Line[] | null, venue: Venue, side: Side, price: f64): f64 {
  const waiting = sharesAt(lines, venue, side, price);
  return sharesBefore(account, lines, venue, side, price, venue.allocation.isShared() ? waiting / 2 : waiting);
}

/** For an order that rests. */
export function sharesBeforeOrder(order: Order): f64 {
  const venue = Network.venues[order.venue];
  const book = venue.book.side(order.side);
  const price = venue.grid.price(order.level);
  if (order.has(Flag.Aside)) return sharesBeforePrice(order.owner, null, venue, order.side, price);
  let inQueue: f64 = 0;
  if (venue.allocation.isShared()) inQueue = f64(book.sharesAt(order.level) - order.size) / 2;
  else for (let other = book.firstAt(order.level); other != order; other = book.after(other)!) inQueue += other.size;
  return sharesBefore(order.owner, null, venue, order.side, price, inQueue);
}

/** For an order that the agent has seen in the book, with this place and size. It may have gone since. */
export function sharesBeforePlace(
  account: Account,
  lines: Line[],
  venue: Venue,
  side: Side,
  price: f64,
  place: i64,
  size: i32,
): f64 {
  const book = venue.book.side(side);
  const level = venue.grid.floor(price);
  if (venue.allocation.isShared())
    return sharesBefore(account, lines, venue, side, price, max(0, sharesAt(lines, venue, side, price) - size) / 2);
  let inQueue = -unseenShares(lines, venue, side, price, place);
  let other: Order | null = book.sharesAt(level) > 0 ? book.firstAt(level) : null;
  for (; other != null && other.terms().place < place; other = book.after(other!)) inQueue += other.size;
  return sharesBefore(account, lines, venue, side, price, inQueue);
}

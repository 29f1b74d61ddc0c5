import { NO_LEVEL } from '../book/book-side.js';
import { money, optional, perAgent, whole } from '../catalogue/declare.js';
import type { Conflict, Given, Settings } from '../catalogue/params.js';
import { BUY, SELL, SIDES, type Side } from '../side.js';
import type { Trader } from '../traders/trader.js';
import { ADAPTIVE_PARAMS, AdaptiveDesk } from './adaptive-dealer.js';
import { agentKind } from './agent-kind.js';
import { DEALER_METRICS, type Quote } from './dealing/desk.js';

const PARAMS = {
  ...ADAPTIVE_PARAMS,
  widest_spread: perAgent(
    money("It steps in when the market's spread is wider than this, or a side is empty (the paper's S)."),
  ),
  narrow_spread: perAgent(money("The spread that it then quotes around the last price (S').", { above: 0 })),
  offer_move: optional(
    perAgent(money('It leans against a best offer that has moved by this much (O).', { above: 0 })),
    'it never does',
  ),
  offer_trades: perAgent(whole('Over how many trades (ON).', { max: 10_000, default: 1 })),
  offer_lean: perAgent(money("How far back from that offer, against the move, it then offers (O').", { default: 0 })),
  bid_move: optional(perAgent(money('The same for the best bid (B).', { above: 0 })), 'it never does'),
  bid_trades: perAgent(whole('Over how many trades (OB).', { max: 10_000, default: 1 })),
  bid_lean: perAgent(money("How far back from that bid it then bids (B').", { default: 0 })),
};

class SpecialistDesk extends AdaptiveDesk {
  /** By side: the best price after each of the latest trades, or the one before where there was none. */
  private readonly seen: number[][] = [[], []];
  private tradesSeen = 0;

  constructor(
    private readonly duties: Given<typeof PARAMS>,
    me: Trader,
  ) {
    super(duties, me);
  }

  /** It watches the market even while it is reacting. */
  override afterTrades(): void {
    const { venue } = this.me;
    const kept = 1 + Math.max(this.duties.offer_trades, this.duties.bid_trades);
    for (const side of SIDES) {
      const prices = this.seen[side];
      const best = venue.quote(side) === NO_LEVEL ? (prices.at(-1) ?? NaN) : venue.bestPrice(side);
      for (let trade = Math.max(this.tradesSeen, venue.tally.trades - kept); trade < venue.tally.trades; trade++)
        prices.push(best);
      prices.splice(0, prices.length - kept);
    }
    this.tradesSeen = venue.tally.trades;
    super.afterTrades();
  }

  /** Where it would quote against a price that has moved too fast. */
  private lean(side: Side, move: number | null, trades: number, back: number): number | undefined {
    const [earlier = NaN, latest = NaN] = [this.seen[side].at(-1 - trades), this.seen[side].at(-1)];
    return move !== null && Math.abs(latest - earlier) >= move
      ? latest - Math.sign(latest - earlier) * back
      : undefined;
  }

  protected override decide(): Quote | undefined {
    const { duties } = this;
    const { venue } = this.me;
    const reviewed = super.decide();
    const isWide =
      Number.isNaN(venue.midpoint()) || venue.bestPrice(SELL) - venue.bestPrice(BUY) > duties.widest_spread;
    const offer = this.lean(SELL, duties.offer_move, duties.offer_trades, duties.offer_lean);
    const bid = this.lean(BUY, duties.bid_move, duties.bid_trades, duties.bid_lean);
    if (!isWide && offer === undefined && bid === undefined) return reviewed;
    const spread = isWide ? duties.narrow_spread : this.spread;
    const ownBid = bid ?? (offer === undefined ? venue.lastPrice - spread / 2 : offer - spread);
    const ownOffer = offer !== undefined && offer > ownBid ? offer : ownBid + spread;
    // Withdrawing a quote only to enter it again would leave the market with less.
    return ownBid === this.quote.bid && ownOffer === this.quote.offer && !this.isCleared()
      ? undefined
      : { bid: ownBid, offer: ownOffer };
  }
}

function idleLeans(settings: Settings): Conflict[] {
  return ['offer', 'bid']
    .filter((side) => settings[`${side}_move`] === null && settings[`${side}_lean`] !== 0)
    .map((side) => ({ key: `${side}_lean`, message: 'Nothing says when to lean.', hint: `Add \`${side}_move\`.` }));
}

export const specialist = agentKind({
  name: 'specialist',
  meaning:
    'An adaptive dealer that must also keep the market orderly. It steps in with a narrow spread when the spread is ' +
    'wide, and leans against a bid or an offer that has moved too fast (type III of Bruzzone and Dutton).',
  timing: 'when_due',
  reactsTo: ['tick'],
  params: PARAMS,
  conflicts: idleLeans,
  metrics: DEALER_METRICS,
  create: (traits, me) => new SpecialistDesk(traits, me),
});

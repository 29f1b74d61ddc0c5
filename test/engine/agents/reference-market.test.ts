/** Each mechanism of the reference market, by a rule that it must answer. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { referenceMarket, THREE_VENUES } from '../../support/reference-market.js';
import { near, runOnce } from '../../support/scenarios.js';

function metricsWith(set: string[] = [], venues?: string) {
  const { metrics, ended } = runOnce(referenceMarket(venues, 60), { set });
  assert.not.ok(ended);
  return metrics;
}

const BASE = metricsWith();
const ratio = (metric, ...set) => metricsWith(set)[metric] / BASE[metric];

test('makers undercut each other, so a few of them quote wider than many', () => {
  assert.ok(ratio('main.quoted_spread', 'makers.count=3') > 1.3);
});

test('a coarse tick gives long queues, and pays the makers', () => {
  const coarse = metricsWith(['main.tick=0.25']);
  assert.ok(coarse['main.inside_depth'] > 2 * BASE['main.inside_depth']);
  assert.ok(coarse['makers.surplus'] > 2 * BASE['makers.surplus'] && BASE['makers.surplus'] > 0);
});

test('on a fine tick only the sum of the fees matters (Colliard and Foucault, 2012)', () => {
  const [none, split] = [[], ['main.fees.maker_rebate=0.02', 'main.fees.taker_fee=0.02']].map((fees) =>
    metricsWith(['main.tick=0.001', ...fees]),
  );
  near(none['main.quoted_spread'] - split['main.quoted_spread'], 0.04, 0.008);
  near(split['main.net_effective_spread'] / none['main.net_effective_spread'], 1, 0.08);
});

test('a fee on cancels brings fewer of them', () => {
  assert.ok(ratio('main.cancels', 'main.fees.cancel_fee=1') < 0.6);
});

test('a fee of a twentieth of a cent brings fewer too, from the orders behind the best', () => {
  const fee = 'main.fees.cancel_fee=0.0005';
  const [bare, charged] = [[], [fee]].map((set) => metricsWith(['lot=90', 'makers.layers=0', ...set])['main.cancels']);
  const [full, fewer] = [[], [fee]].map((set) => metricsWith(['lot=90', ...set])['main.cancels']);
  assert.ok(fewer < 0.97 * full && full - fewer > 3 * (bare - charged), String([bare, charged, full, fewer]));
});

test('makers show less when a tax drives investors away', () => {
  assert.ok(ratio('main.inside_depth', 'rules.transaction_tax=100 bps', 'rules.tax_exempt=[makers]') < 0.9);
});

test('arbitrageurs who expect to pay the spread to get out take fewer quotes', () => {
  assert.ok(ratio('arbitrageurs.volume', 'arbitrageurs.crossing=0%') > 1.3);
});

test('each higher tax keeps more investors away, and destroys more of the gains from trade', () => {
  const runs = [BASE, ...['20 bps', '100 bps'].map((tax) => metricsWith([`rules.transaction_tax=${tax}`]))];
  for (const metric of ['main.volume', 'consolidated.gains_from_trade'])
    assert.ok(runs[0][metric] > runs[1][metric] && runs[1][metric] > runs[2][metric], metric);
});

test('auctions take most of the gain from picking off stale quotes', () => {
  assert.ok(ratio('arbitrageurs.surplus', 'main.matching=batch(every = 1 s)') < 0.4);
});

test('makers leave a venue that charges them more than the others do', () => {
  const [before, after] = [[], ['inverted.fees.maker_fee=0.05']].map((set) => metricsWith(set, THREE_VENUES));
  assert.ok(after['inverted.market_share'] < before['inverted.market_share'] / 2);
});

test('it trades under every other way of matching', () => {
  for (const rule of ['matching=dealer', 'allocation=pro_rata', 'matching=sessions(opening = 5 min, closing = 5 min)'])
    near(ratio('main.volume', `main.${rule}`), 1, 0.2, rule);
});

test.run();

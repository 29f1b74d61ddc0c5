/** Worked examples of trading off the lit book, of round lots, of duties to quote and of a tax on net purchases. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { codesOf, near, runOnce, traceOf } from '../support/scenarios.js';
import { scripted, seenBy } from '../support/scripts.js';

const printsOf = (text) => traceOf(text).trades.map(({ venue, size, price }) => `${venue} ${size}@${price}`);
const quoting = (bid, ask, size = 1000) => ({
  settings: 'venues = [main]',
  1: `buy(${size}, at = $${bid})  sell(${size}, at = $${ask})`,
});
const DARK = 'venue dark { tick = $0.01  matching = midpoint }';
const inDark = (steps) => ({ settings: 'venues = [dark]', ...steps });

test('a dark venue trades at the lit midpoint, within limits, and shows nothing', () => {
  const limited = inDark({ 2: 'sell(100)  buy(100, at = $10.01)', watches: 'either(bid, $0) + either(ask, $0)' });
  assert.equal(printsOf(scripted({ lit: quoting(10, 10.03), a: inDark({ 2: 'sell(100)  buy(100)' }) }, DARK)), [
    'dark 100@10.015',
  ]);
  assert.equal(printsOf(scripted({ lit: quoting(10, 10.03), a: limited }, DARK)), []);
  assert.equal(seenBy(scripted({ lit: quoting(10, 10.03), a: limited }, DARK), 'a', [3]), [0]);
  assert.equal(printsOf(scripted({ lit: { ...quoting(10, 10.03), 9: 'sell(1, at = $10.02)' }, a: limited }, DARK)), [
    'dark 100@10.01',
  ]);
});

test('it fills by size and then time, or by time alone', () => {
  const scripts = { lit: quoting(10, 10.02), a: inDark({ 2: 'sell(10)  sell(30)  sell(20)  sell(30)  buy(85)' }) };
  const sizes = (venue) => traceOf(scripted(scripts, venue)).trades.map(({ size }) => size);
  assert.equal(sizes(DARK), [30, 30, 20, 5]);
  assert.equal(sizes(DARK.replace('midpoint', 'midpoint(time)')), [10, 30, 20, 25]);
});

test('a routed order tries the dark first, unless its fee outweighs the better price', () => {
  const after = (settings, fee = '') =>
    scripted(
      { lit: quoting(10, 10.02), a: inDark({ 2: 'sell(30)' }), b: { settings, 3: 'buy(100)' } },
      `${DARK} baseline { ${fee} }`,
    );
  assert.equal(printsOf(after('routing = all_in_price')), ['dark 30@10.01', 'main 70@10.02']);
  assert.equal(printsOf(after('routing = all_in_price', 'dark.fees.taker_fee = $0.011')), ['main 100@10.02']);
  assert.equal(printsOf(after('')), ['main 100@10.02']);
  const { metrics } = runOnce(after('routing = quoted_price'));
  assert.equal(
    ['consolidated.dark_share', 'b.effective_over_quoted', 'b.price_improvement'].map((name) => metrics[name]),
    [0.3, 0.7, 0.003],
  );
});

test('a volume cap suspends dark trading at a review, cancels what rests, and lets it back', () => {
  const run = (cap) =>
    traceOf(
      scripted(
        {
          lit: { ...quoting(10, 10.02), 2: 'buy(93)' },
          a: inDark({ 3: 'sell(9)  buy(7)', 12: 'buy(1)', 15: 'sell(1)', 16: 'sell(3)  buy(3)' }),
        },
        `${DARK} rules { dark_cap = volume_cap(${cap}, window = 20 steps, reviews = 2, suspension = 5 steps) }`,
        'length = 20 steps',
      ),
    );
  const darkTrades = ({ trades }) => trades.filter(({ venue }) => venue === 'dark').map(({ step }) => step);
  assert.equal(darkTrades(run('7%')).slice(0, 2), [3, 12]);
  for (const capped of [run('6.9%'), run('8%, venue_share = 4%')]) {
    assert.equal(darkTrades(capped), [3, 16]);
    // Two shares of the first offer were left.
    const cancels = capped.orders.filter(({ venue, action }) => venue === 'dark' && action === 'kill');
    assert.equal(
      cancels.map(({ side, size }) => [side, size]),
      [['sell', 2]],
    );
    assert.equal(
      ['halts', 'halted_time', 'rejected_orders'].map((name) => capped.metrics[`dark.${name}`]),
      [1, 5, 2],
    );
  }
});

test('under trade-at, a venue matches the best price only for what it shows', () => {
  const after = (rules, hiding = 'sell(100, at = $10)  sell(400, at = $10, show = 0)') =>
    printsOf(
      scripted(
        {
          x: { settings: 'venues = [main]', 1: hiding, 2: 'buy(300)' },
          y: { settings: 'venues = [y_venue]', 1: 'sell(200, at = $10)' },
        },
        `venue y_venue { tick = $0.01 }  rules { order_protection = yes  ${rules} }`,
      ),
    );
  assert.equal(after(''), ['main 100@10', 'main 200@10']);
  assert.equal(after('trade_at = yes'), ['main 100@10', 'y_venue 200@10']);
  assert.equal(after('trade_at = yes', 'sell(500, at = $10, show = 100)'), ['main 100@10', 'y_venue 200@10']);
  assert.equal(after('trade_at = yes  block_size = 300'), after(''));
});

test('a wholesaler betters the quote, and pays the broker', () => {
  const text = scripted(
    {
      lit: quoting(10, 10.02),
      firm: {},
      retail: { settings: 'broker = keeps_fees', 2: 'buy(100)  buy(5, at = $10.01)  cancel_all()' },
    },
    'venue off { matching = wholesaler([retail], firm, improvement = 20%, payment = $0.001) }',
  );
  const { metrics } = runOnce(text);
  assert.equal(printsOf(text), ['off 100@10.018']);
  near(metrics['firm.profit'], 0.8 - 0.1, 1e-9);
  assert.equal(
    ['retail.broker_revenue', 'off.fee_revenue', 'off.effective_over_quoted', 'consolidated.off_book_share'].map(
      (name) => metrics[name],
    ),
    [0.1, 0, 0.8, 1],
  );
});

test('a retail auction fills from the best responses within the quote, and the rest goes on', () => {
  const after = (offers, late = '') => {
    const more = `on request { if request.side = buy and request.size = 100 { ${offers} } }`;
    return traceOf(
      scripted(
        { lit: quoting(10, 10.02), bidder: { more, settings: late }, retail: { 2: 'buy(100)' } },
        'venue off { tick = $0.001  matching = retail_auction([retail], 5 steps) }  rules { minimum_tick = $0.01 }',
      ),
    ).trades.map(({ step, size, price }) => `${step} ${size}@${price}`);
  };
  assert.equal(after('sell(60, at = $10.015)  sell(60, at = $10.012)'), ['7 60@10.012', '7 40@10.015']);
  assert.equal(after('sell(60, at = $10.012)  sell(60, at = $10.021)'), ['7 60@10.012', '7 40@10.02']);
  assert.equal(after('sell(100, at = $10.012)', 'latency = 3 steps'), ['7 100@10.02']);
});

test('odd lots are unprotected, but add up', () => {
  const market = (bids, watches = '0') =>
    scripted(
      {
        x: { settings: 'venues = [main]', 1: `${bids}  sell(40, at = $300.05)`, watches },
        y: { settings: 'venues = [other]', 1: 'buy(100, at = $300)', 20: 'sell(10)' },
      },
      'import "us-lots-and-duties"  venue other { tick = $0.01 }  rules { order_protection = yes  round_lot = us_round_lots }  baseline { asset.price = $300 }',
      'length = 20 steps  warmup = 1 step',
    );
  const [odd, adding] = ['buy(30, at = $300.02)', 'buy(30, at = $300.02)  buy(20, at = $300.01)'];
  assert.equal(printsOf(market(odd)), ['other 10@300']);
  assert.equal(printsOf(market(adding)), ['main 10@300.02']);
  assert.equal(seenBy(market(adding, 'protected_bid'), 'x', [2]), [300.01]);
  const { metrics } = runOnce(market(adding));
  assert.equal(
    ['quoted_spread', 'spread_with_odd_lots', 'inside_depth'].map((name) => metrics[`consolidated.${name}`]),
    [0.04, 0.03, 40],
  );
});

test('a duty counts a quote that came within 8% until it is beyond 9.5%, and is settled each period', () => {
  const after = (bid, later = '', size = 100) =>
    runOnce(
      scripted(
        {
          best: { 1: 'buy(1, at = $100)  sell(1, at = $120)', 11: later },
          makers: { 1: `buy(${size}, at = $${bid})  sell(100, at = $121)` },
        },
        `import "us-lots-and-duties"  baseline { asset.price = $100  main.quoting_duty = us_maker_duty
          main.quoting_duty { period = 10 steps  time = 90%  reward = $3  penalty = $5 } }`,
        'length = 20 steps',
      ),
    ).metrics;
  const standing = (metrics) =>
    ['main.duty_time', 'main.duty_compliance', 'makers.fees_paid'].map((name) => metrics[name]);
  assert.equal(standing(after(92)), [1, 1, -6]);
  assert.equal(standing(after(91.99)), [0, 0, 10]);
  assert.equal(standing(after(92, '', 99)), [0, 0, 10]);
  assert.equal(standing(after(92, 'buy(1, at = $101.65)')), [1, 1, -6]);
  assert.equal(standing(after(92, 'buy(1, at = $101.66)')), [0.5, 0.5, 2]);
});

test("a tax on net purchases is on each day's balance, at the average purchase price", () => {
  const taxOn = (settings, rules = '') =>
    runOnce(
      scripted(
        {
          other: { 1: 'sell(100, at = $10)  sell(100, at = $12)  buy(999, at = $9)' },
          own: { settings, 2: 'buy(200)', 3: 'sell(150)', 11: 'sell(50)', watches: 'taker_cost(sell, $9)' },
        },
        `import "french-tax"  baseline { french_rate = 0.3%  rules.tax_exempt = [other]  ${rules} }`,
        'length = 20 steps  day = 10 steps',
      ),
    ).metrics['consolidated.tax_revenue'];
  near(taxOn(''), 50 * 11 * 0.003, 1e-9);
  near(taxOn('long_term = yes'), 200 * 11 * 0.003, 1e-9);
  near(taxOn('', 'rules.tax_base = each_trade'), 200 * 11 * 0.003, 1e-9);
});

test('what cannot work is refused', () => {
  for (const rest of [
    'baseline { main.matching = midpoint }',
    'rules { trade_at = yes }',
    'rules { tax_base = net_purchases  tax_payer = both }',
    'venue off { matching = wholesaler([a], a) }',
    `${DARK} baseline { dark.opening = quotes($1) }`,
    'venue floor { tick = $0.01  matching = dealer }  rules { price_limit = 10% }',
    'baseline { main.quoting_duty = duty([a], period = 99 steps) }',
  ])
    assert.equal(codesOf(scripted({ a: { 1: 'buy(1, at = $9)' } }, rest)), ['conflict'], rest);
});

test.run();

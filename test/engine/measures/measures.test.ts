/** Every metric is worked out again from a run's trace, in the plainest way, step by step. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Returns } from '../../../src/engine/measures/returns.js';
import { Streams } from '../../../src/engine/random/stream.js';
import { average, near, SMALL, sum, traceOf } from '../../support/scenarios.js';

const [LENGTH, WARMUP, HORIZON] = [600, 20, 5];
const median = (values) =>
  average([0, 1].map((up) => [...values].sort((a, b) => a - b)[(values.length - 1 + up) >> 1]));
const deviation = (values) => Math.sqrt(sum(values.map((x) => (x - average(values)) ** 2)) / (values.length - 1));

const autocorrelation = (xs, lag) =>
  (average(xs.slice(lag).map((x, at) => x * xs[at])) - average(xs) ** 2) /
  (average(xs.map((x) => x * x)) - average(xs) ** 2);

/** Rebuilds the book from the orders and trades. Gives its state at the end of each step, and each trade's midpoint. */
function history({ orders, trades }) {
  const live = new Map();
  const side = (name) =>
    [...live.values()].filter((order) => order.side === name && order.size > 0 && order.price !== null);
  const snapshot = () => {
    const [bids, asks] = [side('buy'), side('sell')];
    const [bid, ask] = [Math.max(...bids.map(({ price }) => price)), Math.min(...asks.map(({ price }) => price))];
    const within = (cents) =>
      [
        bids.filter(({ price }) => price > bid - cents / 100 - 1e-9),
        asks.filter(({ price }) => price < ask + cents / 100 + 1e-9),
      ].map((list) => sum(list.map(({ size }) => size)));
    return { spread: ask - bid, mid: (ask + bid) / 2, inside: within(0), within5: within(5) };
  };
  const events = [...orders, ...trades].sort((a, b) => a.event - b.event);
  const ends = [];
  let [before, last] = [NaN, 100];
  for (let step = 0; step <= LENGTH; step++) {
    for (const event of events.filter((each) => each.step === step)) {
      if (event.action === 'limit' || event.action === 'market') {
        before = snapshot().mid;
        live.set(event.id, { ...event });
      } else if (event.action) live.delete(event.id);
      else {
        [event.mid, last] = [before, event.price];
        for (const id of [event.buy_id, event.sell_id]) if ((live.get(id).size -= event.size) === 0) live.delete(id);
      }
    }
    const end = snapshot();
    ends.push({ ...end, price: Number.isFinite(end.mid) ? end.mid : last });
  }
  return ends;
}

function venueMetrics(run, ends) {
  const { orders, trades } = run;
  const measured = ends.slice(WARMUP + 1);
  const twoSided = measured.filter(({ mid }) => Number.isFinite(mid));
  const costed = trades.filter(
    ({ step, mid }) => step > WARMUP && Number.isFinite(mid) && Number.isFinite(ends[step + HORIZON]?.mid),
  );
  const cost = (of) =>
    sum(
      costed.map(
        (trade) => 2 * (trade.taker_side === 'buy' ? 1 : -1) * trade.size * of(trade, ends[trade.step + HORIZON].mid),
      ),
    ) / sum(costed.map(({ size }) => size));
  const returns = (span) =>
    ends
      .filter((_, step) => step >= WARMUP && (step - WARMUP) % span === 0)
      .map(({ price }, at, all) => Math.log(price / all[at - 1]?.price))
      .slice(1);
  const moment = (values, power) => average(values.map((x) => (x - average(values)) ** power));
  const count = (action) => orders.filter((order) => order.action === action && order.step > 0);
  return {
    quoted_spread: average(twoSided.map(({ spread }) => spread)),
    volume_weighted_spread:
      sum(twoSided.map(({ spread, inside }) => spread * sum(inside))) / sum(twoSided.map(({ inside }) => sum(inside))),
    inside_depth: average(measured.flatMap(({ inside }) => inside)),
    two_sided_time: twoSided.length / measured.length,
    effective_spread: cost(({ price, mid }) => price - mid),
    realized_spread: cost(({ price }, later) => price - later),
    price_impact: cost(({ mid }, later) => later - mid),
    trades: trades.length,
    volume: sum(trades.map(({ size }) => size)),
    orders: count('limit').length + count('market').length,
    cancels: count('cancel').length,
    cancel_to_trade: count('cancel').length / trades.length,
    trade_to_order: sum(trades.map(({ size }) => size)) / sum(count('limit').map(({ size }) => size)),
    dropped_volume: sum(count('drop').map(({ size }) => size)),
    volatility: deviation(returns(1)),
    daily_volatility: deviation(returns(50)),
    kurtosis: moment(returns(10), 4) / moment(returns(10), 2) ** 2 - 3,
    relative_effective_spread: cost(({ price, mid }) => (price - mid) / mid),
    relative_realized_spread: cost(({ price, mid }, later) => (price - later) / mid),
    relative_price_impact: cost(({ mid }, later) => (later - mid) / mid),
    impact_over_trade_size: cost(({ mid }, later) => later - mid) / average(trades.map(({ size }) => size)),
    log_depth: average(
      twoSided.map(({ mid, spread, inside }) =>
        Math.log((mid - spread / 2) * inside[0] + (mid + spread / 2) * inside[1]),
      ),
    ),
    ...Object.fromEntries(
      [1, 2, 5].map((lag) => [
        `clustering_${lag}`,
        autocorrelation(
          returns(10).map((x) => x * x),
          lag,
        ),
      ]),
    ),
    depth_6: average([0, 1].map((side) => median(measured.map(({ within5 }) => within5[side])))),
    two_sided_depth_6: median(measured.map(({ within5 }) => average(within5))),
  };
}

function populationMetrics({ orders, trades }, ends, name, agents) {
  const fills = trades.flatMap((trade) =>
    ['buy', 'sell']
      .filter((side) => trade[`${side}_population`] === name)
      .map((side) => ({ ...trade, side, sign: side === 'buy' ? 1 : -1, agent: trade[`${side}_agent`] })),
  );
  const byAgent = Array.from({ length: agents }, (_, at) => fills.filter(({ agent }) => agent === at + 1));
  const pairs = byAgent.flatMap((own) => {
    const [buys, sells] = ['buy', 'sell'].map((side) =>
      own.filter((fill) => fill.side === side).flatMap(({ size, price }) => Array(size).fill(price)),
    );
    return buys.slice(0, sells.length).map((price, at) => sells[at] - price);
  });
  const own = orders.filter(({ population }) => population === name);
  const volume = sum(fills.map(({ size }) => size));
  const position = (list, step) => sum(list.filter((fill) => fill.step <= step).map(({ sign, size }) => sign * size));
  return {
    volume,
    participation:
      sum(fills.filter(({ side, taker_side }) => side !== taker_side).map(({ size }) => size)) /
      sum(trades.map(({ size }) => size)),
    execution_rate:
      volume / sum(own.filter(({ action }) => action === 'limit' || action === 'market').map(({ size }) => size)),
    cancel_to_trade: own.filter(({ action }) => action === 'cancel').length / fills.length,
    profit: sum(fills.map(({ sign, size, price }) => sign * size * (ends[LENGTH].price - price))),
    waiting_time:
      sum(fills.map((fill) => fill.size * (fill.step - orders.find(({ id }) => id === fill[`${fill.side}_id`]).step))) /
      volume,
    net_cash_flow: sum(pairs),
    net_cash_flow_per_share: average(pairs),
    mean_abs_position: average(
      byAgent.flatMap((list) => ends.map((_, step) => Math.abs(position(list, step))).slice(WARMUP + 1)),
    ),
  };
}

const MARKETS = {
  'a busy market': ['takers.size=choice(1, 2, 5)', 'providers.size=uniform(1, 4)'],
  'a thin market, with idle steps and empty sides': [
    'makers.arrive=chance(4%)',
    'makers.cancel=1%',
    'providers.arrive=chance(2%)',
    'providers.cancel=1%',
    'takers.arrive=chance(2%)',
    'takers.size=3',
    'jumpers.chance=0.5%',
  ],
};

for (const [what, settings] of Object.entries(MARKETS)) {
  test(`the measures agree with a naive count in ${what}`, () => {
    const run = traceOf(SMALL, { set: [...settings, 'day=50', 'depth_levels=[6]'] });
    const ends = history(run);
    const expected = { main: venueMetrics(run, ends) };
    for (const [name, agents] of Object.entries({ providers: 6, makers: 1, takers: 4, jumpers: 1 }))
      expected[name] = populationMetrics(run, ends, name, agents);
    for (const [owner, metrics] of Object.entries(expected)) {
      for (const [metric, value] of Object.entries(metrics)) {
        const name = `${owner}.${metric}`;
        if (Number.isFinite(value)) near(run.metrics[name], value, 1e-9 * Math.max(Math.abs(value), 0.01), name);
        else assert.is(run.metrics[name], null, name);
      }
    }
    assert.is(what.includes('thin'), run.metrics['main.two_sided_time'] < 1);
  });
}

test('a random walk has a fractal dimension of 1.5, and noise one of 2', () => {
  const steps = new Streams(1, 1, 'test').of('normal', 'steps');
  const [walk, noise] = [new Returns(1, 0, 1), new Returns(1, 0, 1)];
  for (let step = 1, level = 1e4; step <= 100_000; step++) {
    walk.stood((level += steps.next()), step);
    noise.stood(1e4 + steps.next(), step);
  }
  near(walk.fractalDimension(), 1.5, 0.01);
  near(noise.fractalDimension(), 2, 0.02);
});

test('profits add up to zero', () => {
  const { metrics } = traceOf(SMALL, { set: ['main.opening=empty'] });
  near(
    sum(
      Object.keys(metrics)
        .filter((name) => name.endsWith('.profit'))
        .map((name) => metrics[name]),
    ),
    0,
    1e-9,
  );
  assert.is.not(metrics['takers.profit'], 0);
});

test.run();

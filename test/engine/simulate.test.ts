import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runOnce, SMALL, TICK_SIZE, traceOf } from '../support/scenarios.js';
import { matchesFile } from '../support/snapshot.js';

test('a run gives the stored numbers, to the last bit, on this machine and Node version', () => {
  const { metrics } = runOnce(TICK_SIZE, { set: ['length=3000', 'jumpers.chance=1%'] });
  matchesFile(`${JSON.stringify(metrics, null, 2)}\n`, 'test/engine/tick-size.snap');
});

test('both arms of a comparison meet the same traders, wanting the same things in the same order', () => {
  const wishes = (index) =>
    traceOf(TICK_SIZE, { index, set: ['length=1500', 'jumpers.chance=5%'] })
      .orders.filter(({ action, population }) => ['limit', 'market'].includes(action) && population !== 'jumpers')
      .map(({ step, population, agent, side }) => `${step} ${population} ${agent} ${side}`)
      .join();
  assert.ok(wishes(0) === wishes(1));
});

test('agents are dealt out to the venues in turn, and all venues open from the same draws', () => {
  const { orders } = traceOf(`${SMALL} venue other { tick = $0.01 opening = quotes(within = $0.20) }`, {
    set: ['makers.venues=[other]'],
  });
  const venuesOf = (name, agent) => [
    ...new Set(orders.filter((order) => order.population === name && order.agent === agent).map(({ venue }) => venue)),
  ];
  assert.equal(
    [venuesOf('providers', 1), venuesOf('providers', 2), venuesOf('providers', 3), venuesOf('makers', 1)],
    [['main'], ['other'], ['main'], ['other']],
  );
  const opening = orders.filter(({ step }) => step === 0).map(({ price }) => price);
  assert.equal(opening.slice(0, 2), opening.slice(2));
});

test('money beyond the exact range ends the run, and gives no numbers', () => {
  const sets = [
    'asset.price=1e8',
    'main.tick=1',
    'providers.distance=1e6',
    'makers.count=0',
    'providers.size=1e9',
    'takers.size=1e9',
  ];
  const { ended, metrics } = runOnce(SMALL, { set: sets });
  assert.match(ended.reason, 'counted exactly');
  assert.ok(Object.values(metrics).every((value) => value === null));
});

test('a price that runs off the grid ends the run at its step', () => {
  const { ended } = runOnce(SMALL, { set: ['providers.distance=1e9', 'providers.start=7'] });
  assert.match(ended.reason, 'ran away');
  assert.ok(ended.step >= 7 && ended.step < 30);
});

test('orders priced at zero or less are refused and counted', () => {
  const { metrics, orders } = traceOf(SMALL, { set: ['providers.distance=100'] });
  assert.ok(metrics['main.rejected_orders'] > 0);
  assert.is(orders.filter(({ action }) => action === 'reject').length, metrics['main.rejected_orders']);
  assert.ok(orders.every(({ price }) => price === null || price > 0));
});

test.run();

/** `shares_ahead` and `my_shares_ahead`, on books that are small enough to count by hand. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runOnce } from '../support/scenarios.js';

/** On east, 100 and then 200 are bid at $10, and 50 at $10.01. The asker then bids 7 at $10, and 40 more join it. */
function ahead(east = '', west = '', westBid = 0, others = '') {
  const { metrics } = runOnce(`
    behaviour bidder { setting size: whole  setting price: money  on start { buy(size, at = price) } }
    behaviour asker {
      total new  total own  total inside  total asks
      metric of_new = new  metric of_own = own  metric of_inside = inside  metric has_ask = asks
      on start { buy(7, at = $10)  remind_in(5 steps) }
      on reminder {
        add shares_ahead(buy, $10) to new
        add my_shares_ahead(buy) to own
        add shares_ahead(buy, $10.02) to inside
        add if(exists(my_shares_ahead(sell)), 1, 0) to asks
      }
    }
    scenario { length = 20 steps }  asset { price = $10 }
    venue east { tick = $0.01  ${east} }  venue west { tick = $0.01  ${west} }
    agents a: bidder { venues = [east]  size = 100  price = $10  start = 1 step }
    agents b: bidder { venues = [east]  size = 200  price = $10  start = 2 steps }
    agents c: bidder { venues = [east]  size = 50  price = $10.01  start = 3 steps }
    agents me: asker { venues = [east]  start = 4 steps }
    agents d: bidder { venues = [east]  size = 40  price = $10  start = 5 steps }
    agents e: bidder { venues = [west]  count = ${Math.sign(westBid)}  size = ${westBid || 1}  price = $10 }
    ${others}`);
  assert.equal([metrics['me.of_inside'], metrics['me.has_ask']], [0, 0]);
  return [metrics['me.of_new'], metrics['me.of_own']];
}

test('better prices and earlier orders are ahead, and later ones are not', () => {
  assert.equal(ahead(), [50 + 347, 50 + 300]);
});

test('where fills are shared out, half of the others are', () => {
  assert.equal(ahead('allocation = pro_rata'), [50 + 347 / 2, 50 + 340 / 2]);
});

test('a venue that is cheaper to take from goes first, a dearer one last, and an equal one in step', () => {
  const fee = 'fees { taker_fee = 10 mils }';
  assert.equal(ahead(fee, '', 1000), [397 + 1000, 350 + 1000]);
  assert.equal(ahead('', fee, 1000), [397, 350]);
  assert.equal(ahead('', '', 1000), [397 + 347, 350 + 300]);
  assert.equal(ahead('', '', 20), [397 + 20, 350 + 20]);
});

test('the fee counts only for the part of the takers that has routed by it', () => {
  const takers = `behaviour looker { on start { route_to_take(sell) } }
    agents blind: looker { count = 3  routing = quoted_price }  agents minded: looker { routing = all_in_price }`;
  const fee = 'fees { taker_fee = 10 mils }';
  assert.equal(ahead(fee, '', 1000, takers), [397 + 1000 / 4 + (347 * 3) / 4, 350 + 1000 / 4 + (300 * 3) / 4]);
  assert.equal(ahead('', fee, 1000, takers), [397 + (347 * 3) / 4, 350 + (300 * 3) / 4]);
});

test.run();

/** The `rules` block: regulation that binds every venue. */
import { DELAY_RULES } from './delays.js';
import { HALT_RULES } from './halts.js';
import { ROUND_LOT } from './lots.js';
import { bandsOf } from './settings/bands.js';
import { flag, listOf, nameOf, optional, word } from './settings/declare.js';
import type { Conflict, Form } from './settings/params.js';
import { rate } from './venue/fees.js';
import { OFF_BOOK_RULES } from './venue/off-book.js';
import { tickSize } from './venue/ticks.js';

export const RULES: Form = {
  name: 'rules',
  meaning: 'Regulation that binds every venue.',
  params: {
    minimum_tick: optional(
      tickSize(
        'minimum tick size',
        "The smallest tick that any venue may use. It replaces a venue's own tick if that is smaller, and applies to a venue that states none.",
      ),
      'none',
    ),
    fee_cap: optional(
      {
        ...rate('access fee cap', 'The highest fee that a venue may charge a taker.'),
        forms: [bandsOf('A fee cap', { cap: rate('cap', 'The highest taker fee for a price in the band.') })],
      },
      'none',
    ),
    rebate_ban: flag('ban on rebates', 'Whether rebates are forbidden, to makers and takers alike.'),
    venue_response: word(
      'assumed response of venues',
      'How a venue is assumed to respond when a rule cuts one of its fees or rebates.',
      {
        keep_margin:
          "It keeps its margin. If a cap lowers the taker's fee, it lowers the maker's rebate by as much, and if a " +
          "rebate is banned, it lowers the other side's fee by as much. Neither goes below zero.",
        none: 'It leaves its other rates as they are.',
      },
      'keep_margin',
    ),
    pass_through: flag(
      'duty to pass on fees and rebates',
      'Whether brokers must pass all fees and rebates on to their customers.',
    ),
    order_protection: flag(
      'order protection rule',
      "Whether an order that would trade at a worse price than another venue's best quote is sent there first.",
    ),
    locked_markets: word(
      'rule on locked and crossed markets',
      "Whether a quote may lock or cross another venue's.",
      {
        allowed: 'An order rests at its own price.',
        banned:
          "An order that would lock or cross another venue's quote is moved to the nearest price at which it does not.",
      },
      'allowed',
    ),
    transaction_tax: rate('transaction tax', 'A tax on each trade.', 0),
    tax_payer: word(
      'payer of the tax',
      'Who pays the tax.',
      { buyer: 'The buyer.', seller: 'The seller.', both: 'The buyer and the seller each pay it in full.' },
      'buyer',
    ),
    tax_exempt: listOf(
      nameOf('population', 'list of traders exempt from the tax', 'The populations that pay no tax.'),
      { default: [], distinct: true },
    ),
    tax_base: word(
      'base of the tax',
      'What the tax is charged on.',
      {
        each_trade: 'Every trade.',
        net_purchases:
          'The shares that an agent has bought in a day less those that it has sold, valued at its average purchase ' +
          'price. If the scenario sets no `day`, the whole run counts as one day.',
      },
      'each_trade',
    ),
    ...DELAY_RULES,
    ...HALT_RULES,
    ...OFF_BOOK_RULES,
    round_lot: ROUND_LOT,
  },
  conflicts({ tax_base, tax_payer, trade_at, order_protection }): Conflict[] {
    const net = {
      key: 'tax_base',
      other: 'tax_payer',
      message: 'A tax on net purchases is paid by the buyer alone.',
      hint: 'Leave `tax_payer` out.',
    };
    const unprotected = {
      key: 'trade_at',
      message: 'A trade-at rule sends orders on to other venues, as only order protection can.',
      hint: 'Add `order_protection = yes`.',
    };
    return [
      ...(tax_base === 'net_purchases' && tax_payer !== 'buyer' ? [net] : []),
      ...(trade_at && !order_protection ? [unprotected] : []),
    ];
  },
};

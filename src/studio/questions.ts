/** What the form for a new question offers. */

export interface Rulebook {
  label: string;
  /** Nothing, for a venue with a tick of its own and no other rule. */
  name?: string;
  currency?: string;
  /** By how much the examples of money are multiplied, for a currency whose unit is small. */
  scale?: number;
}

export const RULEBOOKS: readonly Rulebook[] = [
  { label: 'US equities today', name: 'us-today', currency: 'USD' },
  { label: 'US equities under the 2024 amendments', name: 'us-2024', currency: 'USD' },
  { label: 'EU shares: the ticks of RTS 11 for the most liquid', name: 'rts-11', currency: 'EUR' },
  { label: 'Tokyo: the ticks for ordinary stocks', name: 'tokyo', currency: 'JPY', scale: 100 },
  { label: "None: a tick of the currency's smallest unit" },
];

export interface Change {
  label: string;
  /** What the report calls the proposal. */
  called: string;
  /** What to ask for, with an example. */
  amount: [label: string, example: string];
  isMoney?: boolean;
  write(amount: string, hasRulebook: boolean): string;
}

export const CHANGES: readonly Change[] = [
  {
    label: 'Another tick size',
    called: 'the new tick',
    amount: ['New tick size', '0.05'],
    isMoney: true,
    write: (tick, hasRulebook) => `${hasRulebook ? 'rules.minimum_tick' : 'main.tick'} = ${tick}`,
  },
  {
    label: 'A fee on takers, paid to makers as a rebate',
    called: 'maker-taker pricing',
    amount: ['Fee for each share', '0.001'],
    isMoney: true,
    write: (fee) => `main.fees { taker_fee = ${fee}  maker_rebate = ${fee} }`,
  },
  {
    label: 'A fee on cancellations',
    called: 'the fee on cancellations',
    amount: ['Fee for each cancellation', '0.0005'],
    isMoney: true,
    write: (fee) => `main.fees.cancel_fee = ${fee}`,
  },
  {
    label: 'A transaction tax',
    called: 'the tax',
    amount: ['Rate of tax', '0.01%'],
    write: (rate) => `rules.transaction_tax = ${rate}`,
  },
  {
    label: 'Frequent batch auctions',
    called: 'frequent batch auctions',
    amount: ['Time between auctions', '100 ms'],
    write: (time) => `main.matching = batch(every = ${time})`,
  },
  {
    label: 'A minimum resting time',
    called: 'the resting time',
    amount: ['Time for which an order must rest', '500 ms'],
    write: (time) => `rules.minimum_resting_time = ${time}`,
  },
];

/** As they were typed. `rulebook` and `change` are places in the lists above. */
export type Answers = Record<'price' | 'spread' | 'volume' | 'volatility' | 'rulebook' | 'change' | 'amount', string>;

/** What the form starts with, in amounts that suit the rulebook's currency. */
export function examplesFor({ scale = 1 }: Rulebook, change: Change): Omit<Answers, 'rulebook' | 'change'> {
  const money = (amount: string): string => String(Number(amount) * scale);
  const [, amount] = change.amount;
  return {
    price: money('25'),
    spread: money('0.09'),
    volume: '300,000',
    volatility: '2.5%',
    amount: change.isMoney ? money(amount) : amount,
  };
}

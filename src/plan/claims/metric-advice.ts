/** Advice for a metric that does not exist. */
import { CRASH_METRICS, EXECUTION_METRICS, OFF_BOOK_METRICS } from '../../catalogue/metrics/groups.js';
import { offer, suggest, type Advice } from '../../language/source/diagnostics.js';

/** Everyday names, written without `_`, and the metrics that each may mean. */
const EVERYDAY: [RegExp, string[]][] = [
  [/^(bidask|bidoffer|nbbo|bbo|inside|average|avg|mean)?spreads?$|^bidask$/, ['quoted_spread']],
  [/^(book|market|top|quoted|best|nbbo|bbo)?depth$|^(quote|quoted)size$|^topofbook$/, ['inside_depth']],
  [/^liquidity$/, ['quoted_spread', 'inside_depth', 'volume']],
  [/^(traded|trading|share|total)volume$|^(turnover|shares|sharestraded)$/, ['volume']],
  [/^adv$|^averagedailyvolume$/, ['daily_volume']],
  [/^vol$/, ['volume', 'volatility']],
  [/^(variance|sigma|risk|(price|realized|realised)volatility)$/, ['volatility']],
  [/^(pnl|pl|pandl|profits|income|earnings|gains?|loss(es)?)$/, ['profit', 'fee_revenue']],
  [/^revenues?$/, ['fee_revenue', 'tax_revenue', 'broker_revenue', 'profit']],
  [/^(fees?|rebates?)$/, ['fee_revenue', 'fees_paid']],
  [/^tax(es)?$/, ['tax_revenue', 'tax_paid']],
  [
    /^(trading|transaction|execution)?costs?$|^slippage$/,
    ['effective_spread', 'net_effective_spread', 'cost_per_share'],
  ],
  [/^(market)?impact$|^adverseselection$/, ['price_impact']],
  [/^(inventory|position)$/, ['mean_abs_position', 'closing_abs_position']],
  [/^(wait|waittime|delay|timetofill)$/, ['waiting_time', 'mean_wait']],
  [/^(fills|executions|transactions|tradecount|(num|numberof)trades)$/, ['trades']],
  [/^fill(rate|ratio)$/, ['fill_rate', 'execution_rate']],
  [/^cancell?ations$/, ['cancels']],
  [/^(otr|ordertotrade(ratio)?)$/, ['order_to_trade']],
  [/^(price)?lag$|^mispricing$|^pricediscovery$/, ['pricing_error']],
  [/^snip(ing|es)$|^latency(arbitrage|tax)$/, ['races_lost', 'race_cost']],
  [/^(max(imum)?)?drawdown$|^crash(depth)?$/, ['largest_fall']],
  [/^(eq|efq|eoverq)$/, ['effective_over_quoted']],
  [/^compliance$/, ['duty_compliance', 'duty_time']],
  [/^(share|marketshare)$/, ['market_share', 'participation']],
];

const GROUPS = { crashes: CRASH_METRICS, execution_quality: { ...EXECUTION_METRICS, ...OFF_BOOK_METRICS } };

function split(metric: string): [owner: string, name: string] {
  const dot = metric.indexOf('.');
  return [metric.slice(0, Math.max(0, dot)), metric.slice(dot + 1)];
}

export function adviceForMetric(written: string, known: readonly string[]): Advice {
  const [owner, name] = split(written);
  const group = Object.entries(GROUPS).find(([, table]) => Object.hasOwn(table, name))?.[0];
  if (group && !known.some((metric) => split(metric)[1] === name))
    return { hint: `Add \`also_measure = [${group}]\` to the \`scenario\` block.` };
  const [whole, period] = [written.split('.', 2).join('.'), written.split('.').at(2)];
  if (period !== undefined && known.includes(whole) && !known.some((metric) => metric.startsWith(`${whole}.`)))
    return { hint: 'A third name is that of a `period`. docs/periods.md lists the metrics that each period has.' };
  const word = name.toLowerCase().replaceAll('_', '');
  const everyday = EVERYDAY.find(([pattern]) => pattern.test(word))?.[1] ?? [];
  const meant = [name, ...everyday].flatMap((each) => known.filter((metric) => split(metric)[1] === each));
  const owners = [...new Set(known.map((metric) => split(metric)[0]))].filter((each) => each !== '');
  if (owner !== '' && !owners.includes(owner)) {
    const { fix: near } = suggest(owner, owners, '');
    const likely = meant.filter((metric) => near === undefined || split(metric)[0] === near);
    if (likely.length > 0) return { ...offer(likely), cause: `${owner}.` };
  }
  const own = meant.filter((metric) => split(metric)[0] === owner);
  if (meant.length > 0) return offer(own.length > 0 ? own : meant);
  return suggest(written, known, 'A metric is written `OWNER.metric`. docs/reference/metrics.md lists them.');
}

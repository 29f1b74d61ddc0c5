/** The simulated market: in a sentence, and trader by trader. */
import { kindNamed } from '../../catalogue/agents/index.js';
import { VENUE } from '../../catalogue/blocks.js';
import { MICROS } from '../../catalogue/money.js';
import type { MarketPlan } from '../../catalogue/run-plan.js';
import type { Settings } from '../../catalogue/settings/data.js';
import { labelOfForm, spelledOut, type Form, type Unit } from '../../catalogue/settings/params.js';
import { FIGURE_NAMES } from '../../catalogue/stock.js';
import { smallestTick } from '../../catalogue/venue/ticks.js';
import { BASELINE } from '../../language/source/outline.js';
import { formOf } from '../../language/values/write-value.js';
import { reactionsOf } from '../../plan/compare/reactions.js';
import { partsOf } from '../../plan/market-parts.js';
import { capitalised, listed } from '../../plan/words/phrases.js';
import { moneyInWords, priceInWords, valueInWords } from '../../plan/words/values.js';
import { prose, table, type Block, type Line } from '../document.js';
import { counted, grouped } from '../numbers.js';
import type { View } from '../view.js';

function baselines(view: View): MarketPlan[] {
  return view.leads.map(({ point }) => view.cases.at(BASELINE, point).plan.market);
}

function fitInWords(view: View): string {
  const { currency } = view.plan;
  const fitted = view.leads.flatMap(({ stock }) => (stock?.fit.length ? [stock] : []));
  if (fitted.length === 0) {
    const prices = listed(
      [...new Set(baselines(view).map(({ asset }) => priceInWords(asset.price / MICROS, currency)))],
      3,
    );
    return `its price starts at ${prices}, and it was not fitted to a real stock in this study, so trust directions more than sizes`;
  }
  const stocks = fitted.map(
    ({ name, figures }) => `${view.terms.stock(name)} (${priceInWords(figures.price, currency)})`,
  );
  const met = FIGURE_NAMES.filter((name) => fitted.every(({ fit }) => fit.some(({ figure }) => figure === name)));
  return `it was fitted to the ${listed(met.map((name) => name.replace(/^daily_|^inside_/, ''))) || 'figures'} given for ${listed(stocks, 3)}`;
}

export function marketInBrief(view: View): string {
  const markets = baselines(view);
  const [{ venues, agents }] = markets;
  const mechanisms = new Set(venues.map(({ matching }) => labelOfForm(formOf(VENUE.params.matching, matching))));
  const ticks = [...new Set(markets.map((market) => moneyInWords(smallestTick(market), view.plan.currency)))];
  const groups = agents.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count);
  const traders = counted(
    groups.reduce((sum, { count }) => sum + count, 0),
    'simulated trader',
  );
  return (
    `${view.isSwept ? 'At the first point of the sweep, the' : 'The'} baseline has ${venues.length === 1 ? 'one venue' : `${venues.length} venues`} ` +
    `(${[...mechanisms].join('; ')}), a tick size of ${ticks.slice(0, 3).join(' or ')} and ${traders}` +
    `${
      groups.length > 0
        ? ` (${listed(
            groups.map(({ name }) => view.terms.name(name)),
            5,
          )})`
        : ''
    }${groups.some(({ latency, jitter }) => latency !== 0 || jitter !== 0) ? ', whose messages take time' : ''}; ${fitInWords(view)}.`
  );
}

export function traders(view: View): Block[] {
  const rows = new Map<string, Line[]>();
  for (const { market } of view.arms.map((arm) => view.cases.at(arm, view.firstPoint).plan)) {
    for (const plan of market.agents.filter(({ name }) => !rows.has(name))) {
      const reactions = reactionsOf(plan, market).map(spelledOut).join(', ') || 'no rule';
      rows.set(plan.name, [
        capitalised(view.terms.name(plan.name)),
        grouped(plan.count),
        prose(kindNamed(market, plan.kind).meaning),
        reactions,
      ]);
    }
  }
  return [table(['Group', '>Number', 'What each does', 'Rules that it reacts to'], [...rows.values()])];
}

export interface Setting {
  path: string;
  label: string;
  value: string;
  /** Where the value is one number: that number, and its unit as results name it. */
  number: number | null;
  unit: string | null;
  meaning: string;
}

export function settingsOf({ terms, plan }: View, market: MarketPlan): Setting[] {
  const units = { money: plan.currency, share: 'fraction', duration: 'seconds', steps: 'steps', number: 'number' };
  const factors: Partial<Record<Unit, number>> = { money: MICROS, duration: 1e9 };
  const within = (owner: string, { params }: Form, settings: Settings): Setting[] =>
    Object.entries(params).flatMap(([key, spec]) => {
      const [path, data] = [`${owner}.${key}`, settings[key]];
      if (spec.type === 'block') return within(path, spec.form, data as Settings);
      const isNumber = spec.type === 'number' && typeof data === 'number';
      return {
        path,
        label: capitalised(terms.setting(path, [market])),
        value: valueInWords(spec, data, terms.context(market)),
        number: isNumber ? data / (factors[spec.unit] ?? 1) : null,
        unit: isNumber ? units[spec.unit] : null,
        meaning: spec.meaning,
      };
    });
  return partsOf(market).flatMap(({ owner, form, settings }) => within(owner, form, settings));
}

export function settingsTable(view: View): Block {
  const titles = view.leads.map(({ stock }) => ({
    title: stock ? capitalised(view.terms.stock(stock.name)) : 'Value',
  }));
  const all = baselines(view).map((market) => settingsOf(view, market));
  const rows = all[0].map(({ path, label, meaning }, at): Line[] => [
    label,
    ...all.map((own) => own[at].value),
    prose(meaning),
    { code: path },
  ]);
  const blocks = [table(['Setting', ...titles, 'Meaning', 'Name in files'], rows)];
  return { kind: 'details', summary: 'Every setting of the baseline, defaults included', blocks, isReference: true };
}

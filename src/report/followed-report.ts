/** What `mkt run --follow` prints: what one agent saw, what it decided and what came of it. */
import type { AgentKind } from '../catalogue/agents/kind.js';
import type { Lines, Program } from '../catalogue/behaviours/program.js';
import { allStatements } from '../catalogue/behaviours/walk.js';
import { BEHAVIOUR_LIMITS } from '../catalogue/behaviours/limits.js';
import type { Episode, Followed, Moment, Shown } from '../engine/observers/followed.js';
import type { Point } from '../plan/plan.js';
import { heading, paragraph, type Block } from './document.js';
import { counted, decimalsFor, grouped, show } from './numbers.js';
import { toTerminal } from './terminal.js';

/** This is the shape of its JSON. A statement has its `line` in place of its `place`. */
export interface Following {
  format: 1;
  scenario: string;
  currency: string;
  arm: string;
  point: Point;
  replication: number;
  population: string;
  kind: string;
  agent: number;
  settings: Followed['settings'];
  episodes: { step: number; event: Episode['event']; moments: Told[] }[];
  ended?: { step: number; reason: string };
}

type Told = Exclude<Moment, { kind: 'did' }> | { kind: 'did'; text: string; line: string | null; shown?: Shown };

/** The places of the statements whose value is used as a side, though `flip` gives it as a condition. */
function placesOfSides(program: Program): Set<number> {
  const statements = allStatements(program);
  const sides = statements.flatMap((each) => (each.do === 'command' && each.args.side) || []);
  const names = sides.flatMap((term) => (typeof term === 'object' && term.op !== 'call' ? term.name : []));
  return new Set(statements.flatMap((each) => ('sort' in each && names.includes(each.name) ? each.place : [])));
}

export function withLines(episodes: readonly Episode[], lines: Lines, program?: Program): Following['episodes'] {
  const sides = program ? placesOfSides(program) : new Set();
  const told = (moment: Moment): Told => {
    if (moment.kind !== 'did') return moment;
    const { text, place, shown } = moment;
    const isSide = shown?.sort === 'condition' && sides.has(place);
    return { kind: 'did', text, line: lines[place] ?? null, shown: isSide ? { ...shown, sort: 'side' } : shown };
  };
  return episodes.map((episode) => ({ ...episode, moments: episode.moments.map(told) }));
}

const OCCASIONS: Record<Episode['event'], string> = {
  start: 'it starts (on start)',
  turn: 'it has a turn (on turn)',
  fill: 'some of its shares have traded (on fill)',
  news: 'one of its signals has moved (on news)',
  trade: 'its venue has had a trade (on trade)',
  reminder: 'its reminder is due (on reminder)',
  refusal: 'a venue has refused an order or a replace (on refusal)',
  too_late: 'a cancel or a replace has found its order gone (on too_late)',
  request: 'a retail order is up for auction (on request)',
  market: 'in the market',
};

const UNSENT = {
  price: 'The order was not sent: its price is none.',
  size: 'The order was not sent: it is for less than one share.',
  order: 'The replace was not sent: the agent has no open limit order on that side.',
};

function showValue({ sort, value }: Shown, currency: string): string {
  if (value === null) return 'none';
  if (sort === 'condition') return value ? 'yes' : 'no';
  if (sort === 'side') return value ? 'buy' : 'sell';
  if (sort === 'money') return show(value, currency, 6).replace(/(\.\d\d\d*?)0+$/, '$1');
  const digits = show(value, 'number', decimalsFor(Math.abs(value), 6)).replace(/\.0+$|(\.\d*?[1-9])0+$/, '$1');
  return sort === 'steps' ? `${digits} ${value === 1 ? 'step' : 'steps'}` : digits;
}

function orderSentence(
  { action, order, venue, side, price, size }: Told & { kind: 'order' },
  currency: string,
): string {
  const at = price === null ? '' : ` at ${showValue({ sort: 'money', value: price }, currency)}`;
  const shares = counted(size, 'share');
  const terms = `${side} ${shares}${at || ' at the market'}`;
  return {
    entered: `Order ${order} reached ${venue}: ${terms}.`,
    repriced: `Order ${order} was repriced on ${venue}: ${terms}.`,
    cancelled: `Order ${order} was cancelled on ${venue}: ${terms}.`,
    dropped: `Order ${order} found too little to trade with on ${venue}, and ${shares} of it ${size === 1 ? 'was' : 'were'} dropped.`,
    refused: `Order ${order} was refused by ${venue}: ${terms}.`,
    killed: `${venue} cancelled ${shares} of order ${order}, by the order's own terms or to prevent a self-trade.`,
    replaced: `Order ${order} was replaced on ${venue}: ${terms}.`,
    woken: `Order ${order}, a stop, was woken on ${venue}: ${terms}.`,
    filled: `Order ${order} ${side === 'buy' ? 'bought' : 'sold'} ${shares}${at} on ${venue}.`,
  }[action];
}

function outcome(text: string, shown: Shown, currency: string): string {
  const [, verb = '', name] = /^(?:else )?(\w+)\s*([^\s=]*)/.exec(text) ?? [];
  if (verb.toLowerCase() === 'if') return `The condition ${shown.value ? 'holds' : 'does not hold'}.`;
  if (verb.toLowerCase() === 'repeat') return `It repeats ${counted(shown.value ?? 0, 'time')}.`;
  const value = showValue(shown, currency);
  return ['let', 'set'].includes(verb.toLowerCase()) ? `Now ${name} is ${value}.` : `The value is ${value}.`;
}

/** Each is a label and a text. What an agent saw is told after the statement for which it looked. */
function rowsOf(moments: readonly Told[], currency: string, label: (line: string | null) => string): string[][] {
  const rows: string[][] = [];
  const seen: string[] = [];
  const say = (sentences: string[]): void => {
    if (sentences.length > 0) rows.push(['', `  ${sentences.join(' ')}`]);
  };
  const sights = (): string[] => (seen.length === 0 ? [] : [`It saw ${seen.splice(0).join(', ')}.`]);
  for (const moment of moments) {
    if (moment.kind === 'saw') {
      const sight = `${moment.name} = ${showValue(moment.shown, currency)}`;
      if (!seen.includes(sight)) seen.push(sight);
    } else if (moment.kind === 'did') {
      rows.push([label(moment.line), moment.text]);
      say([...sights(), ...(moment.shown ? [outcome(moment.text, moment.shown, currency)] : [])]);
    } else {
      say(sights());
      if (moment.kind === 'order') say([orderSentence(moment, currency)]);
      else say([UNSENT[moment.why]]);
    }
  }
  say(sights());
  return rows;
}

function episodeBlocks({ episodes, currency }: Following): Block[] {
  const lines = episodes.flatMap(({ moments }) => moments.flatMap((each) => (each.kind === 'did' && each.line) || []));
  const files = [...new Set(lines.map((line) => line.replace(/^line \d+ of /, '')))];
  const label = (line: string | null): string => (files.length === 1 ? line?.replace(/ of .*/s, '') : line) ?? '';
  const width = lines.reduce((widest, line) => Math.max(widest, label(line).length), 0);
  const blocks = episodes.map(({ step, event, moments }): Block => {
    const rows = moments.length === 0 ? [['', '  It sent no order.']] : rowsOf(moments, currency, label);
    if (moments.length >= BEHAVIOUR_LIMITS.followed) rows.push(['', '  The rest of this event is too long to show.']);
    const body = rows.map(
      ([where, text]) => `${width > 0 ? `  ${where.padEnd(width)}  ` : ''}${text.replaceAll('\n', ' ')}`,
    );
    return { kind: 'source', text: [`Step ${grouped(step)}: ${OCCASIONS[event]}`, ...body].join('\n') };
  });
  return files.length === 1 ? [paragraph(`The line numbers are those of ${files[0]}.`), ...blocks] : blocks;
}

interface About {
  /** How many of the agent's own events were asked for. */
  events: number;
  /** The point of the sweep, in words. It is empty if there is no sweep. */
  point: string;
  kind: AgentKind;
}

export function followedReport(following: Following, { events: asked, point, kind }: About): string {
  const { population, agent, arm, replication, currency, settings, episodes, ended } = following;
  const own = episodes.filter(({ event }) => event !== 'market').length;
  const closing = (): string => {
    if (ended) return `The run was ended at step ${grouped(ended.step)}: ${ended.reason}.`;
    if (own >= asked)
      return `It was followed for ${counted(own, 'event')}. To see more, give a larger --follow-events.`;
    return own > 0
      ? 'It had no more events in this run.'
      : "The agent had no event in this run. Check the population's arrive, start and stop.";
  };
  const written = ({ name, shown }: Following['settings'][number]): string => {
    const spec = kind.params[name];
    const isShare = spec?.type === 'number' && spec.unit === 'share' && shown.value !== null;
    return `${name} = ${showValue(isShare ? { ...shown, value: 100 * Number(shown.value) } : shown, currency)}${isShare ? '%' : ''}`;
  };
  const values = settings.map(written).join(', ');
  const limit = paragraph('This kind is not written as a behaviour, so only its orders can be shown.');
  return toTerminal([
    heading(1, `Agent ${agent} of ${population} (${kind.name})`),
    paragraph(
      `This is replication ${replication} of ${arm}${point && `, with ${point}`}.${values && ` The agent has ${values}.`}`,
    ),
    ...(kind.program ? [] : [limit]),
    ...episodeBlocks(following),
    paragraph(closing()),
  ]);
}

/** Writes one of a behaviour's handlers as a JavaScript function. */
import type { EventName, Statement } from '../../catalogue/behaviours/program.js';
import { allStatements } from '../../catalogue/behaviours/walk.js';
import { BEHAVIOUR_LIMITS } from '../../catalogue/behaviours/limits.js';
import { Note } from '../market/crew.js';
import { BUY, SELL } from '../side.js';
import { indexIn, refuse, type Layout } from './layout.js';
import { order, replacement } from './orders.js';
import { wholePart } from './spellings.js';
import { literal, TermWriter } from './terms.js';
import { NOT_SENDING } from './troupe.js';

/** An event's place here goes into its keyed draws, so new ones belong at the end. */
export const EVENT_ORDER: readonly EventName[] = [
  'setup',
  'start',
  'turn',
  'fill',
  'news',
  'trade',
  'reminder',
  'refusal',
  'too_late',
  'request',
];

/** In these an agent answers what others have done, or it has done itself, and that could go on without end. */
const REACTIONS: readonly EventName[] = ['fill', 'trade', 'reminder', 'refusal', 'too_late'];
/** These also come before its `start` and after its `stop`. */
const AT_ANY_TIME: readonly EventName[] = ['fill', 'trade', 'refusal', 'too_late', 'request'];

const DETAILS: Partial<Record<EventName, string>> = {
  fill: ', fillSide, fillPrice, fillSize',
  request: ', requestSide, requestVenue, requestSize',
};
const CANCELLED: Record<string, number> = {
  cancel_all: (1 << BUY) | (1 << SELL),
  cancel_bids: 1 << BUY,
  cancel_asks: 1 << SELL,
};

type Command = Statement & { do: 'command' };

export class HandlerWriter {
  private readonly terms: TermWriter;
  private readonly routesItself: boolean;
  private readonly spend: () => string;

  constructor(
    private readonly layout: Layout,
    private readonly event: EventName,
  ) {
    this.terms = new TermWriter(layout, event);
    this.routesItself =
      event === 'request' ||
      allStatements(layout.program).some((each) => each.do === 'command' && each.name.startsWith('route_'));
    this.spend = () => (REACTIONS.includes(event) ? `t.react(now, ${literal(this.terms.place)});` : '');
  }

  /** `STRIDE` stands for the length of an agent's row, which is known once all handlers are written. */
  write(block: readonly Statement[]): string {
    const { terms, layout, event } = this;
    const body = this.block(block) + (event === 'setup' ? this.standingOrders() : '');
    const slot = (of: 'step' | 'count'): string => `rows[row + ${layout.slots.of({ of, name: event })}]`;
    const occasion =
      terms.sites === 0
        ? 'const occasion = 0;'
        : `${slot('count')} = ${slot('step')} === now ? ${slot('count')} + 1 : 0; ${slot('step')} = now;
           const occasion = t.keyed.occasion(${EVENT_ORDER.indexOf(event)}, index, now, ${slot('count')});`;
    return `function (t, index, now${DETAILS[event] ?? ''}) {
      const { rows, constants } = t, row = index * STRIDE, me = t.handles[index];
      let v = ${event === 'request' ? 't.venueNumbered(requestVenue)' : this.home()}, venue = v.handle, rounds = 0;
      ${layout.variant.isDelayed ? 'attend(me);' : ''} ${terms.declarations()} ${occasion}
      ${body}
    }`;
  }

  private home(): string {
    return this.layout.variant.hasOneVenue ? 't.home' : 't.homes[index]';
  }

  /** What the kernel must be told before the run. The handlers that look back must have been written. */
  private standingOrders(): string {
    const { terms, layout } = this;
    const { cancelChance } = layout.program;
    const kept = [...layout.lookbacks].map(({ span, place, history }) => {
      terms.place = place;
      const keep = history === undefined ? 'keepPrices(' : `keepHistory(${history}, `;
      return `t.${keep}${terms.value(span)}, ${literal(place)});`;
    });
    return kept.join('\n') + (cancelChance === null ? '' : `t.cancelByChance(me, ${terms.value(cancelChance)});`);
  }

  private block(statements: readonly Statement[]): string {
    return statements.map((statement) => this.statement(statement)).join('\n');
  }

  private statement(statement: Statement): string {
    const { terms, layout } = this;
    const shown = (value: string): string => terms.shown({ kind: 'did', statement }, value);
    terms.place = statement.place;
    switch (statement.do) {
      case 'let':
        return `l${terms.locals.of(statement.name)} = ${shown(terms.value(statement.value))};`;
      case 'set':
        return `${terms.state(statement.name)} = ${shown(terms.value(statement.value))};`;
      case 'add':
        return `t.add(${indexIn(layout.program.totals, statement.name)}, ${shown(terms.value(statement.value))});`;
      case 'record':
        return `t.histories[${indexIn(layout.program.histories, statement.name)}].record(index, ${shown(terms.value(statement.value))});`;
      case 'if': {
        const test = layout.variant.isFollowed ? shown(`+${terms.test(statement.test)}`) : terms.test(statement.test);
        return `if (${test}) {\n${this.block(statement.then)}\n} else {\n${this.block(statement.else)}\n}`;
      }
      case 'repeat':
        return this.repeat(shown(terms.value(statement.count)), statement.body);
      case 'command':
        return this.command(statement, layout.variant.isFollowed ? `${shown('NaN')};` : '');
      default:
        return refuse('it has a statement of an unknown kind');
    }
  }

  private repeat(times: string, body: readonly Statement[]): string {
    const { terms } = this;
    const { occasion: outer, blame, sites } = terms;
    const [count, round, occasion] = [terms.temporary(), terms.temporary(), terms.temporary()];
    const spend = this.spend();
    terms.occasion = occasion;
    const inner = this.block(body);
    terms.occasion = outer;
    return `${count} = ${wholePart(times)};
      if (!(${count} >= 0 && (rounds += ${count}) <= ${BEHAVIOUR_LIMITS.rounds})) badRepeat(${count}, ${blame});
      for (${round} = 0; ${round} < ${count}; ${round}++) {
        ${spend} ${terms.sites > sites ? `${occasion} = stir(${outer}, ${round});` : ''}
        ${inner}
      }`;
  }

  /** Its arguments are worked out even where it then does nothing. `show` comes between the two. */
  private command({ name, args }: Command, show: string): string {
    const { terms } = this;
    const given: string[] = [];
    const take = (value: string): string => {
      const variable = terms.temporary();
      given.push(`${variable} = ${value};`);
      return variable;
    };
    const effect = this.effect(name, args, take);
    const isActive = AT_ANY_TIME.includes(this.event) ? 'if (now >= t.start && now <= t.stop)' : '';
    return `${given.join(' ')} ${isActive} { ${show} ${effect} }`;
  }

  private effect(name: string, args: Command['args'], take: (value: string) => string): string {
    const { terms, layout } = this;
    if (this.event === 'setup') refuse('it acts before the run');
    if (Object.hasOwn(CANCELLED, name)) {
      layout.listsOrders = true;
      return `cancelAll(me, ${CANCELLED[name]});`;
    }
    if (name === 'remind_in')
      return this.sent(`remindIn(me, delayOf(${take(terms.value(args.delay))}, ${terms.blame}), ${Note.Own});`);
    if (name === 'set_private_value' || name === 'bear_cost')
      return `t.${name === 'bear_cost' ? 'bearCost' : 'setPrivateValue'}(me, ${take(terms.value(args.amount))}, ${literal(terms.place)});`;
    if (name === 'route_home') return `v = ${this.home()}; venue = v.handle;`;
    if (name === 'route_to_dark') return 'v = t.darkVenueOf(index) ?? v; venue = v.handle;';
    if (name === 'route_to_venue')
      return `v = t.venueAt(${take(terms.value(args.place))}, ${literal(terms.place)}); venue = v.handle;`;
    const side = take(`+${terms.test(args.side)}`);
    const writing = { terms, layout, side, args, take };
    if (name === 'replace') return this.sent(replacement(writing));
    if (name === 'order') return this.sent(order(writing, !this.routesItself, () => this.patience()));
    if (name !== 'route_to_take' && name !== 'route_to_post') refuse('it has an unknown command');
    const patience = 'patience' in args ? take(terms.value(args.patience)) : this.patience();
    if (!layout.variant.isRouted) return '';
    return `v = ${name === 'route_to_take' ? `t.toTake(me, ${side})` : `t.toPost(me, v, ${side}, ${patience})`}; venue = v.handle;`;
  }

  /** Something for the kernel to keep, which may find no room for it. */
  private sent(command: string): string {
    return `${this.spend()} t.sending = ${literal(this.terms.place)}; ${command} t.sending = ${NOT_SENDING};`;
  }

  /** How long an order is expected to stay, where the behaviour does not say. */
  private patience(): string {
    const { cancelChance } = this.layout.program;
    return cancelChance === null ? 'Infinity' : `1 / ${this.terms.value(cancelChance)}`;
  }
}

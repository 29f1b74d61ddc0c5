/** Checks the statements and terms of a stored behaviour. Its size and depth are checked on the way down. */
import { traitsOf } from '../../catalogue/behaviours/orders.js';
import type { EventName, Program, Setting, Statement, Term } from '../../catalogue/behaviours/program.js';
import type { Node } from '../../catalogue/behaviours/walk.js';
import { COMMANDS, type Command } from '../../catalogue/behaviours/commands.js';
import { BEHAVIOUR_LIMITS } from '../../catalogue/behaviours/limits.js';
import { OPERATIONS } from '../../catalogue/behaviours/words.js';
import { distributionsFor } from '../../catalogue/distributions.js';
import { clashIn, ORDER_WORDS } from '../../catalogue/order-types.js';
import { InvalidPlan } from './invalid-plan.js';
import { checkPart, quoted } from './program-shapes.js';

/** Where a term is worked out. `fixed` is for one that must be known before the run. */
type Occasion = EventName | 'metric' | 'require' | 'fixed';

interface Scope {
  /** Begins a message. */
  where: string;
  occasion: Occasion;
  locals: ReadonlySet<string>;
}

const DISTRIBUTIONS = distributionsFor({ type: 'number', unit: 'number', label: '', meaning: '' });
/** The compiler turns `buy` and `sell` into `order`. */
const KNOWN_COMMANDS = new Map<string, Command>(
  Object.entries(COMMANDS).filter(([name]) => name !== 'buy' && name !== 'sell'),
);
/** The compiler counts terms as they are written, and one such as `flip(p)` becomes two. */
const MOST = { statements: BEHAVIOUR_LIMITS.statements, terms: 2 * BEHAVIOUR_LIMITS.terms };

export function isDrawnAtEachUse(setting: Setting): boolean {
  return setting.type === 'number' && (setting.drawn === 'each_use' || setting.drawn === 'in_sequence');
}

function refuse({ where }: Scope, problem: string): never {
  throw new InvalidPlan(`${where}: ${problem}`);
}

function canCall(name: string, occasion: Occasion): boolean {
  const { isPure, only } = OPERATIONS.get(name) ?? {};
  if (isPure || only) return isPure ?? only === occasion;
  if (occasion === 'setup') return name === 'day' || name === 'start_price';
  return occasion === 'require' ? name === 'day' : occasion !== 'metric' && occasion !== 'fixed';
}

export class HandlerCheck {
  private readonly counts = { statements: 0, terms: 0 };
  private readonly settings: Map<string, Setting>;
  private readonly declared: Record<'state' | 'total' | 'history', Set<string>>;

  constructor(
    private readonly program: Program,
    private readonly owner: string,
  ) {
    const { settings, states, totals, histories } = program;
    this.settings = new Map(settings.map((setting) => [setting.name, setting]));
    this.declared = { state: new Set(states), total: new Set(totals), history: new Set(histories) };
  }

  all(): void {
    const { handlers, cancelChance, requirements, metrics } = this.program;
    const scope = (part: string, occasion: Occasion): Scope => ({
      where: `${this.owner}, ${part}`,
      occasion,
      locals: new Set(),
    });
    for (const [event, block] of Object.entries(handlers))
      this.block(block, scope(`on ${event}`, event as EventName), 0);
    this.term(cancelChance, scope('cancelChance', 'fixed'), 0);
    for (const { test } of requirements) this.term(test, scope('a requirement', 'require'), 0);
    for (const { name, formula } of metrics) this.term(formula, scope(`metric ${name}`, 'metric'), 0);
  }

  private admit(what: keyof typeof MOST, scope: Scope, depth: number): void {
    if (++this.counts[what] > MOST[what]) refuse(scope, `the behaviour has too many ${what}`);
    if (depth > BEHAVIOUR_LIMITS.depth) refuse(scope, `${what} are nested more than ${BEHAVIOUR_LIMITS.depth} deep`);
  }

  private member(kind: keyof HandlerCheck['declared'], name: string, scope: Scope): void {
    if (!this.declared[kind].has(name)) refuse(scope, `there is no ${kind} ${quoted(name)}`);
  }

  private block(block: readonly Statement[], outer: Scope, depth: number): void {
    const locals = new Set(outer.locals);
    for (const statement of block) {
      this.admit('statements', outer, depth);
      checkPart('statement', statement, outer.where);
      const scope = { ...outer, locals, where: `${outer.where}, in ${quoted(statement.text)}` };
      if (scope.occasion === 'setup' && statement.do !== 'set') refuse(scope, 'only states can be set before the run');
      if (statement.do === 'command') this.command(statement.name, statement.args, scope);
      else if (statement.do === 'if') {
        this.term(statement.test, scope, 0);
        for (const inner of [statement.then, statement.else]) this.block(inner, { ...outer, locals }, depth + 1);
      } else if (statement.do === 'repeat') {
        this.term(statement.count, scope, 0);
        this.block(statement.body, { ...outer, locals }, depth + 1);
      } else {
        this.term(statement.value, scope, 0);
        if (statement.do === 'let') locals.add(statement.name);
        else
          this.member(
            ({ set: 'state', add: 'total', record: 'history' } as const)[statement.do],
            statement.name,
            scope,
          );
      }
    }
  }

  private command(name: string, args: Record<string, Term>, scope: Scope): void {
    const command = KNOWN_COMMANDS.get(name) ?? refuse(scope, `there is no command ${quoted(name)}`);
    const [known, given] = [Object.keys(command.args), Object.keys(args)];
    for (const key of given) if (!known.includes(key)) refuse(scope, `${name} has no argument ${quoted(key)}`);
    for (const key of known.slice(0, command.needs))
      if (!given.includes(key)) refuse(scope, `${name} lacks its ${key}`);
    for (const [key, words] of Object.entries(ORDER_WORDS))
      if (key in args && !words.some((_, place) => place === args[key])) refuse(scope, `${key} is none of its words`);
    const clash = clashIn(traitsOf(args));
    if (clash) refuse(scope, clash.reason);
    if (given.includes('expires_in') && this.program.cancelChance !== null)
      refuse(scope, 'an order can expire only if it is not cancelled by chance');
    if (name.startsWith('route_') && this.program.oneVenue) refuse(scope, 'the behaviour keeps to one venue');
    for (const term of Object.values(args)) this.term(term, scope, 0);
  }

  private term(term: Term, scope: Scope, depth: number): void {
    if (term === null || typeof term === 'boolean' || Number.isFinite(term)) return;
    if (typeof term !== 'object') refuse(scope, 'a constant must be a finite number, true, false or null');
    this.admit('terms', scope, depth);
    checkPart('term', term, scope.where);
    const { occasion } = scope;
    const allow = (isAllowed: boolean): void => {
      if (!isAllowed) refuse(scope, `${term.name} cannot be read here`);
    };
    const isInEvent = !['setup', 'metric', 'require', 'fixed'].includes(occasion);
    const within = (terms: readonly Term[], isFixed = false): void => {
      for (const each of terms) this.term(each, isFixed ? { ...scope, occasion: 'fixed' } : scope, depth + 1);
    };
    switch (term.op) {
      case 'call': {
        const operation = OPERATIONS.get(term.name) ?? refuse(scope, `there is no operation ${quoted(term.name)}`);
        this.arity(term, Object.keys(operation.args ?? {}).length, scope);
        allow(canCall(term.name, occasion));
        return within(term.args, term.name === 'price_ago');
      }
      case 'draw':
        this.draw(term, scope);
        allow(isInEvent || occasion === 'setup');
        return within([...term.args, ...(term.weights ?? [])]);
      case 'latest':
        this.member('history', term.name, scope);
        allow(isInEvent);
        return within([term.back], true);
      case 'local':
        if (!scope.locals.has(term.name)) refuse(scope, `no earlier statement gives ${quoted(term.name)} a value`);
        return allow(isInEvent);
      case 'state':
      case 'total':
        this.member(term.op, term.name, scope);
        return allow(term.op === 'state' ? isInEvent : occasion === 'metric');
      default: {
        const setting = this.setting(term, scope);
        const isRead = term.op === 'setting' || term.op === 'lean';
        if (isRead && setting.type === 'signal') return allow(isInEvent);
        return allow(occasion !== 'metric' && !(isRead && occasion === 'fixed' && isDrawnAtEachUse(setting)));
      }
    }
  }

  private arity({ name, args }: { name: string; args: Term[] }, count: number, scope: Scope): void {
    if (args.length !== count)
      refuse(scope, `${name} takes ${count} ${count === 1 ? 'argument' : 'arguments'}, and has ${args.length}`);
  }

  private draw(term: Node & { op: 'draw' }, scope: Scope): void {
    const { name, args, weights } = term;
    const form =
      DISTRIBUTIONS.find((each) => each.name === name) ?? refuse(scope, `there is no distribution ${quoted(name)}`);
    if (!form.gathers) this.arity(term, Object.keys(form.params).length, scope);
    else if (args.length === 0 || args.length > MOST.terms) refuse(scope, `${name} has no values, or too many`);
    if (weights && (!form.gathers || weights.length !== args.length))
      refuse(scope, `the weights do not fit the values of ${name}`);
  }

  private setting(term: Node, scope: Scope): Setting {
    const setting = this.settings.get(term.name) ?? refuse(scope, `there is no setting ${quoted(term.name)}`);
    if (term.op === 'is' && !(setting.type === 'word' && Object.hasOwn(setting.words, term.word)))
      refuse(scope, `${term.name} cannot be ${quoted(term.word)}`);
    if (term.op === 'setting' && setting.type === 'word') refuse(scope, `${term.name} is a word, and has no value`);
    if (term.op === 'lean' && !(setting.type === 'signal' && setting.kind === 'buy_pressure'))
      refuse(scope, `${term.name} is not a buy_pressure signal`);
    return setting;
  }
}

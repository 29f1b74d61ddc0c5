/** What differs between two behaviours. Spelling, descriptions and the places of statements do not count. */
import type { EventName, Program, Setting, Statement, Term } from '../../catalogue/behaviours/program.js';
import { allStatements } from '../../catalogue/behaviours/walk.js';
import { COMMANDS, EVENTS, type Command } from '../../catalogue/behaviours/commands.js';
import { ORDER_WORDS } from '../../catalogue/order-types.js';
import { describeRange } from '../../language/settings/schema-errors.js';
import { writeNumber } from '../../language/values/write-value.js';
import { aligned } from './aligned.js';
import { TermWriter } from './written-out.js';

export interface BehaviourChange {
  /** Such as "on turn" or "setting fall". */
  part: string;
  before: string | null;
  after: string | null;
}

const IDLE = new Set([
  'text',
  'place',
  'about',
  'label',
  'shown',
  'meaning',
  'absent',
  'undefinedWhen',
  'requirements',
]);
const LONGEST = 160;
const CONTEXT = 40;

function essence(data: unknown): string {
  return JSON.stringify(data, (key, value: unknown) => {
    if (key === 'words') return Object.keys(value as object).sort();
    return IDLE.has(key) ? undefined : value;
  });
}

const essences = new WeakMap<Program, string>();

/** Two behaviours for which this is the same do the same. */
export function essenceOf(program: Program): string {
  if (!essences.has(program)) essences.set(program, essence(program));
  return essences.get(program) as string;
}

/** A statement without its blocks. */
function head(statement: Statement): string {
  return essence({ ...statement, then: undefined, else: undefined, body: undefined });
}

/** Whether one could be an edited copy of the other: they share at least half the statements of the shorter. */
export function areRelated(a: Program, b: Program): boolean {
  const [olds, news] = [a, b].map((program) => new Set(allStatements(program).map(head)));
  return 2 * [...olds].filter((each) => news.has(each)).length >= Math.min(olds.size, news.size);
}

function whole(statement: Statement): string {
  const block = (inner: Statement[]): string => (inner.length === 0 ? '{ }' : `{ ${inner.map(whole).join('; ')} }`);
  if (statement.do === 'repeat') return `${statement.text} ${block(statement.body)}`;
  if (statement.do !== 'if') return statement.text;
  return `${statement.text} ${block(statement.then)}${statement.else.length > 0 ? ` else ${block(statement.else)}` : ''}`;
}

function valueOf(statement: Statement, writer: TermWriter): string {
  if (statement.do === 'if') return writer.write(statement.test);
  if (statement.do === 'repeat') return writer.write(statement.count, 'number');
  if (statement.do !== 'command')
    return writer.write(statement.value, 'sort' in statement ? statement.sort : undefined);
  const { args } = (COMMANDS as Record<string, Command>)[statement.name];
  const words: Partial<Record<string, readonly string[]>> = ORDER_WORDS;
  return Object.entries(statement.args)
    .map(([key, term]) => `${key} = ${words[key]?.[term as number] ?? writer.write(term, args[key])}`)
    .join(', ');
}

/** Two texts, of which long ones are cut to where they begin to differ. */
function excerpts(texts: readonly string[]): string[] {
  const [a, b] = texts;
  if (Math.max(a.length, b.length) <= LONGEST) return [a, b];
  let first = 0;
  while (first < a.length && a[first] === b[first]) first++;
  const from = a.lastIndexOf(' ', first - CONTEXT) + 1;
  return texts.map(
    (text) =>
      `${from > 0 ? '... ' : ''}${text.slice(from, from + LONGEST)}${text.length > from + LONGEST ? ' ...' : ''}`,
  );
}

function describeSetting(setting: Setting, currency: string): string[] {
  const { default: fallback } = setting;
  const value = (): string => {
    if (setting.type === 'number' && fallback !== null) return writeNumber(Number(fallback), setting.unit, currency);
    return typeof fallback === 'boolean' ? (fallback ? 'yes' : 'no') : String(fallback ?? 'none');
  };
  const usual = fallback === undefined ? 'required' : `default ${value()}`;
  if (setting.type === 'flag') return [usual, 'yes or no'];
  if (setting.type === 'signal') return [usual, `a ${setting.kind} signal`];
  if (setting.type === 'word') return [usual, `one of ${Object.keys(setting.words).sort().join(', ')}`];
  const range = describeRange({ ...setting, label: '', drawn: undefined }, currency);
  return [
    usual,
    `${setting.whole && setting.unit === 'number' ? 'a whole number, ' : ''}${range}`,
    `drawn = ${setting.drawn}`,
  ];
}

class Comparison {
  constructor(
    private readonly programs: readonly [Program, Program],
    private readonly currency: string,
  ) {}

  *all(): Generator<BehaviourChange> {
    yield* this.attributes();
    yield* this.settings();
    for (const event of ['setup', ...Object.keys(EVENTS)] as EventName[]) {
      const [a, b] = this.programs.map(({ handlers }) => handlers[event] ?? []);
      yield* this.block(a, b, event, '');
    }
    yield* this.metrics();
  }

  /** Something of each side, with its definitions and the scenario's `let` names written out. */
  private writtenOut(event: EventName, write: (side: number, writer: TermWriter) => string): string[] {
    const writers = this.programs.map((program) => new TermWriter(program, event, this.currency));
    return excerpts(writers.map((writer, side) => write(side, writer))).map(
      (text, side) =>
        `${text}${writers[side].hasBareConstants ? ', where bare amounts of money are in millionths' : ''}`,
    );
  }

  private *attributes(): Generator<BehaviourChange> {
    const [a, b] = this.programs;
    const plain = ({ turns, oneVenue, pacedBy }: Program): Record<string, string> => ({
      turns,
      one_venue: oneVenue ? 'yes' : 'no',
      paced_by: pacedBy ?? 'none',
    });
    for (const [part, before] of Object.entries(plain(a)))
      if (before !== plain(b)[part]) yield { part, before, after: plain(b)[part] };
    if (essence(a.cancelChance) === essence(b.cancelChance)) return;
    const [before, after] = this.writtenOut('setup', (side, writer) =>
      writer.write(this.programs[side].cancelChance, 'number'),
    );
    yield { part: 'cancel_chance', before, after };
  }

  private *named<T extends { name: string }>(
    listOf: (program: Program) => T[],
  ): Generator<[string, (T | undefined)[]]> {
    const sides = this.programs.map((program) => new Map(listOf(program).map((each) => [each.name, each])));
    for (const name of new Set(sides.flatMap((side) => [...side.keys()])))
      yield [name, sides.map((side) => side.get(name))];
  }

  /** Only what differs is given, and of a setting that comes or goes only its default. */
  private *settings(): Generator<BehaviourChange> {
    for (const [name, sides] of this.named(({ settings }) => settings)) {
      const [a, b] = sides.map((setting) => setting && describeSetting(setting, this.currency));
      const [before, after] = [
        [a, b],
        [b, a],
      ].map(([own, other]) => own?.filter((fact, at) => (other ? !other.includes(fact) : at === 0)).join('; ') ?? null);
      if (before !== after) yield { part: `setting ${name}`, before, after };
    }
  }

  private *metrics(): Generator<BehaviourChange> {
    for (const [name, sides] of this.named(({ metrics }) => metrics)) {
      if (essence(sides[0]) === essence(sides[1])) continue;
      const formula = (side: number): Term => sides[side]?.formula ?? null;
      const texts = this.writtenOut('setup', (side, writer) => writer.write(formula(side), sides[side]?.unit));
      const [before, after] = sides.map((metric, side) => (metric ? `${texts[side]} (unit: ${metric.unit})` : null));
      yield { part: `metric ${name}`, before, after };
    }
  }

  private *block(olds: Statement[], news: Statement[], event: EventName, under: string): Generator<BehaviourChange> {
    const part = `${event === 'setup' ? 'first values' : `on ${event}`}${under}`;
    const subject = (each: Statement): string => `${each.do} ${'name' in each ? each.name : ''}`;
    for (const [a, b] of aligned(olds, news, [essence, head, ({ text }) => text, subject])) {
      if (!a || !b || a.do !== b.do) {
        yield { part, before: a ? whole(a) : null, after: b ? whole(b) : null };
        continue;
      }
      if (head(a) !== head(b)) {
        const values = a.text === b.text ? this.writtenOut(event, (side, writer) => valueOf([a, b][side], writer)) : [];
        const [before, after] = [a, b].map(({ text }, side) =>
          values[side] ? `${text} (that is, ${values[side]})` : text,
        );
        yield { part, before, after };
      }
      if (a.do === 'repeat' && b.do === 'repeat') yield* this.block(a.body, b.body, event, `, within "${b.text}"`);
      if (a.do === 'if' && b.do === 'if') {
        yield* this.block(a.then, b.then, event, `, under "${b.text}"`);
        yield* this.block(a.else, b.else, event, `, under the "else" of "${b.text}"`);
      }
    }
  }
}

export function behaviourChanges(before: Program, after: Program, currency: string): BehaviourChange[] {
  return essenceOf(before) === essenceOf(after) ? [] : [...new Comparison([before, after], currency).all()];
}

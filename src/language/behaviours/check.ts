/** What all parts of the compiler share while they work on one behaviour for one case. */
import type { EventName, Setting, Statement, Term } from '../../catalogue/behaviours/program.js';
import { BEHAVIOUR_LIMITS } from '../../catalogue/behaviours/limits.js';
import type { Member } from '../source/behaviour-syntax.js';
import type { Code } from '../source/codes.js';
import type { Advice, Diagnostics } from '../source/diagnostics.js';
import type { Expression, Name, Span } from '../source/syntax.js';
import { isBuiltIn } from './built-in.js';
import { Constants, quietEvaluator } from './constants.js';
import { keyOf, type Family, type Inherited, type Named } from './family.js';
import type { Mention } from './mentions.js';
import type { Type, Value } from './types.js';

export interface Local {
  at: Name;
  /** Its name in the program, where no two locals of a handler share one. */
  name: string;
  /** Missing after an error. */
  type?: Type;
  /** Some `set` changes it. */
  isSet: boolean;
  /** Its value, if that depends only on constants and settings. */
  fixed?: Term;
  statement?: Statement & { do: 'let' };
}

/** Where a value is worked out. `any_event` is for a definition or an action that nothing uses. */
export type Occasion = EventName | 'any_event' | 'metric' | 'require' | 'cancel_chance';

export interface Scope {
  check: Check;
  occasion: Occasion;
  /** The generation that wrote this part. */
  level: number;
  /** The locals that can be named here. */
  locals: ReadonlyMap<string, Local>;
  /** All the locals of the handler so far, by their names in the program. */
  declared: Map<string, Local>;
  /** Why this may run more often in one arm than in another, if it may: "under an `if`". */
  uneven?: string;
  /** The definitions and actions that are being written out, the outermost first. */
  within: readonly { member: Named; usedAt: Span }[];
  depth: number;
}

/** What is learnt from all the behaviours of a scenario together. */
export interface Findings {
  used: Set<Member>;
  mentions: Map<Name, Mention>;
}

const TOO_LARGE = {
  statements: `more than ${BEHAVIOUR_LIMITS.statements} statements`,
  terms: `more than ${BEHAVIOUR_LIMITS.terms} terms`,
  depth: `more than ${BEHAVIOUR_LIMITS.depth} levels of one thing within another`,
};

/** Past this many, far more than are shown, the rest of a behaviour is not looked at. */
const MOST_ERRORS = 1_000;

export class Check {
  readonly diagnostics: Diagnostics;
  readonly settings = new Map<string, Setting>();
  /** Of states, totals and histories. */
  readonly types = new Map<string, Type>();
  /** The definitions and actions that have been written out somewhere. */
  readonly expanded = new Set<Member>();
  /** Where each statement is written, by its `place`. */
  readonly places: Span[] = [];
  /** Where each command, and the argument `expires_in`, is first used. */
  readonly commands = new Map<string, Span>();
  private readonly counts = { statements: 0, terms: 0 };
  private isTooLarge = false;
  private readonly errorsBefore: number;
  /** Our own kinds see no `let` of the scenario, and their money is in its currency whatever that is. */
  private readonly ours = new Constants({ evaluator: quietEvaluator(), step: null });

  constructor(
    readonly family: Family,
    private readonly constants: Constants,
    readonly findings: Findings,
    /** Compiles an expression. It returns nothing only after an error. */
    readonly value: (expression: Expression, scope: Scope) => Value | undefined,
  ) {
    this.diagnostics = constants.fitting.evaluator.diagnostics;
    this.errorsBefore = this.diagnostics.errorCount;
  }

  get errorCount(): number {
    return this.diagnostics.errorCount - this.errorsBefore;
  }

  constantsAt(at: Span): Constants {
    return isBuiltIn(at) ? this.ours : this.constants;
  }

  scope(occasion: Occasion, level: number): Scope {
    return { check: this, occasion, level, locals: new Map(), declared: new Map(), within: [], depth: 0 };
  }

  member(name: Name, { level }: Pick<Scope, 'level'>): Inherited<Named> | undefined {
    const found = this.family.names.get(keyOf(name));
    return found && found.since <= level ? found : undefined;
  }

  /** A user cannot edit one of our kinds, so a clash with it is reported where it is extended. */
  error(code: Code, at: Span, message: string, advice: string | Advice): undefined {
    const heir = isBuiltIn(at) ? this.family.lineage.find((block) => !isBuiltIn(block))?.parent : undefined;
    if (!heir) return this.diagnostics.error(code, at, message, advice);
    return this.diagnostics.error(code, heir, `Something that is replaced here does not fit \`${heir.text}\`.`, {
      hint: 'Give a setting or a definition the same unit as the one that it replaces.',
      related: [{ at, message }],
    });
  }

  /** For something that is missing, and may be in a part that could not be read. */
  missing(code: Code, at: Span, message: string, advice: Advice): undefined {
    const mayExist = this.family.isDamaged || this.constants.fitting.evaluator.shared.namesMayBeMissing;
    return mayExist ? this.failed() : this.error(code, at, message, { cause: message, ...advice });
  }

  /** For a mistake that has been reported already. */
  failed(): undefined {
    return void this.diagnostics.errorCount++;
  }

  mention(mention: Mention): void {
    if (!this.findings.mentions.has(mention.at)) this.findings.mentions.set(mention.at, mention);
  }

  /** Counts one more statement or term, and returns whether there is room for it. */
  admits(what: 'statements' | 'terms', depth: number): boolean {
    const isOver = ++this.counts[what] > BEHAVIOUR_LIMITS[what];
    if (!this.isTooLarge && (isOver || depth > BEHAVIOUR_LIMITS.depth)) {
      const { name } = this.family.block;
      const message = `With its definitions and actions written out, \`${name.text}\` has ${TOO_LARGE[isOver ? what : 'depth']}.`;
      const hint =
        'A `define` is written out at each use, and an `action` at each call. Use `let` for a value that is needed several times, and `repeat` for statements.';
      this.error('too-large', name, message, hint);
      this.isTooLarge = true;
    }
    return !this.isTooLarge && this.errorCount < MOST_ERRORS;
  }

  /** The scope inside a definition or an action, which sees none of its user's locals. Nothing if it uses itself. */
  inside({ member, level }: Inherited<Named>, usedAt: Span, scope: Scope): Scope | undefined {
    const start = scope.within.findIndex((each) => each.member === member);
    this.expanded.add(member);
    if (start < 0)
      return {
        ...scope,
        level,
        locals: new Map(),
        within: [...scope.within, { member, usedAt }],
        depth: scope.depth + 1,
      };
    const ring = scope.within.slice(start).map((each) => `\`${each.member.name.text}\``);
    const through = ring.length > 1 ? `, through ${ring.slice(1, 5).join(' and ')}` : '';
    const [verb, hint] =
      member.kind === 'action'
        ? ['calls', 'To do something several times, use `repeat`.']
        : ['is defined in terms of', 'To build on an earlier value, keep it in a `state`.'];
    return this.error('circular', usedAt, `${ring[0]} ${verb} itself${through}.`, { hint, cause: ring.sort().join() });
  }
}

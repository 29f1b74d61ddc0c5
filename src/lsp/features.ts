/** Completion, hover and go to definition. All three ask what may stand at the cursor. */
import {
  CompletionItemKind,
  MarkupKind,
  type CompletionItem,
  type Hover,
  type Location,
  type MarkupContent,
  type Position,
} from 'vscode-languageserver-types';
import { unquote } from '../../grammar/expression-parser.js';
import * as T from '../../grammar/tokens.js';
import type { Mention } from '../language/behaviours/mentions.js';
import { placeOf } from '../language/source/diagnostics.js';
import { resolvePath } from '../language/source/files.js';
import { paragraph, type Block } from '../report/document.js';
import { toMarkdown } from '../report/markdown.js';
import { allTopics, topicBlocks, topicsNamed } from '../report/topics.js';
import { facts, type Candidate } from './candidate.js';
import { candidatesAt } from './candidates.js';
import { cursorAt, type Cursor } from './cursor.js';
import type { Page } from './page.js';
import { isOneOf } from './tokens.js';

/** HTML is Markdown too. */
type Write = (blocks: readonly Block[]) => string;

function markup(blocks: Block[], write: Write): MarkupContent {
  return { kind: MarkupKind.Markdown, value: write(blocks) };
}

function mentionAt({ analysis, file }: Page, offset: number): Mention | undefined {
  return analysis.mentions?.find(({ at }) => at.source.file === file && at.start <= offset && offset < at.end);
}

/** Where the compiler has understood a name in a behaviour, it decides which of the candidates is meant. */
function confirmed(mention: Mention, named: readonly Candidate[]): Candidate {
  const { at, kind, definition: place } = mention;
  const isSame = ({ definedAt }: Candidate): boolean =>
    definedAt?.start === place?.start && definedAt?.source.file === place?.source.file;
  const heading = paragraph({ code: place ? `${kind === 'local' ? 'let' : kind} ${at.text}` : at.text });
  const own = {
    name: at.text,
    kind: CompletionItemKind.Variable,
    about: [heading, ...facts(mention)],
    definedAt: place,
  };
  return (kind !== 'local' && named.find(isSame)) || own;
}

function lookAt(page: Page, position: Position): { cursor?: Cursor; candidates: Candidate[]; meant?: Candidate } {
  const { outline } = page.analysis;
  const cursor = outline && cursorAt(page.text, page.offsetAt(position), outline);
  const candidates = outline && cursor ? candidatesAt(cursor, outline) : [];
  const written = cursor?.token?.image.replace(/^"|"$/g, '');
  const named = candidates.filter(({ name, isExact }) =>
    isExact ? name === written : name.toLowerCase() === written?.toLowerCase(),
  );
  const mention = cursor?.behaviour && cursor.token && mentionAt(page, cursor.token.startOffset);
  return { cursor, candidates, meant: mention ? confirmed(mention, named) : named.at(0) };
}

export function complete(page: Page, position: Position, write: Write = toMarkdown): CompletionItem[] {
  const distinct = new Map<string, Candidate>();
  for (const each of lookAt(page, position).candidates) if (!distinct.has(each.name)) distinct.set(each.name, each);
  return [...distinct.values()].map(({ name, kind, about }) => ({
    label: name,
    kind,
    documentation: markup(about, write),
  }));
}

/** Where the place says nothing, as inside a `let`, the catalogue is searched by name. */
export function hover(page: Page, position: Position, write: Write = toMarkdown): Hover | null {
  const { cursor, meant } = lookAt(page, position);
  if (meant) return { contents: markup(meant.about, write) };
  const isInLet = cursor?.item === 'let' && isOneOf(cursor.token, T.Word) && !isOneOf(cursor.before[0], T.Definer);
  const topics = isInLet ? topicsNamed(allTopics(new Map()), cursor.token?.image ?? '') : [];
  return topics.length === 0 ? null : { contents: markup(topics.flatMap(topicBlocks), write) };
}

export function definition(page: Page, position: Position): Location | null {
  const { cursor, meant } = lookAt(page, position);
  if (meant?.definedAt) return page.locate(placeOf(meant.definedAt));
  if (!cursor?.token || !isOneOf(cursor.token, T.Text)) return null;
  const target = unquote(cursor.token);
  const names = [`rulebook ${target.toLowerCase()}`, resolvePath(page.file, target)];
  const source = page.analysis.sources.find(({ file }) => names.includes(file));
  return source ? page.locate(placeOf({ source, start: 0, end: 0 })) : null;
}

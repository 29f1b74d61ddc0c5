import { parseFile } from '../../grammar/parser.js';
import type { Diagnostics } from './diagnostics.js';
import { resolvePath, type Files } from './files.js';
import { LANGUAGE_LIMITS } from './limits.js';
import type { Item, Source, Span } from './syntax.js';

/** A scenario file together with all that it imports. */
export class Imports {
  /** What a file imports comes before what it says itself. */
  readonly items: Item[] = [];
  /** The scenario's own file first. */
  readonly sources: Source[] = [];
  /** Set when a file could not be read or parsed, so that names may be missing through no fault of their users. */
  incomplete = false;
  private readonly imported = new Map<string, Set<string>>();

  constructor(
    root: Source,
    private readonly files: Files,
    private readonly diagnostics: Diagnostics,
  ) {
    this.load(root, []);
  }

  /** Whether `later` is in a file that imports the file of `earlier`, and so may override it. */
  outranks(later: Span, earlier: Span): boolean {
    return this.imported.get(keyOf(later.source))?.has(keyOf(earlier.source)) ?? false;
  }

  private load(source: Source, importers: string[]): void {
    const reached = new Set<string>();
    const items = parseFile(source, this.diagnostics);
    this.imported.set(keyOf(source), reached);
    this.sources.push(source);
    for (const item of items) {
      if (item.kind !== 'import') continue;
      const file = resolvePath(source.file, item.target);
      if (!this.follow(file, item, [...importers, keyOf(source)])) this.incomplete = true;
      for (const other of [file, ...(this.imported.get(file) ?? [])]) reached.add(other);
    }
    for (const item of items) this.items.push(item);
  }

  private follow(file: string, at: Span, importers: string[]): boolean {
    if (importers.includes(file)) {
      const ring = [...importers.slice(importers.indexOf(file)), file].map((name) => `\`${name}\``).join(' imports ');
      this.diagnostics.error('import-cycle', at, `${ring}.`, 'Move what both need into a third file.');
      return true;
    }
    if (this.imported.has(file)) return true;
    if (importers.length > LANGUAGE_LIMITS.importDepth) {
      const message = `Imports go more than ${LANGUAGE_LIMITS.importDepth} files deep.`;
      this.diagnostics.error('too-large', at, message, 'Import the files side by side.');
      return false;
    }
    const source = this.files.open(file, '.mkt', at);
    if (source) this.load(source, importers);
    return source !== undefined;
  }
}

function keyOf({ file }: Source): string {
  return resolvePath('', file);
}

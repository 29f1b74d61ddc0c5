/** Reads files as they are at a git revision. Nothing in the working tree, the index or the repository is changed. */
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, parse, relative, sep } from 'node:path';
import type { ReadFile } from '../language/source/files.js';
import { LANGUAGE_LIMITS } from '../language/source/limits.js';
import { checkSameType, isTable, isWithin } from './disk.js';
import { reasonFor } from './file-errors.js';
import { InputError } from '../study/input-error.js';

/** As many as Linux follows in one path. */
const MOST_LINKS = 40;
const MODES = { folder: '040000', link: '120000', submodule: '160000' };

/** No shell is involved, and the user's text goes in on standard input or after `--`, where it is not an option. */
function git(folder: string, args: string[], input = ''): Buffer | undefined {
  const { error, status, stdout } = spawnSync('git', args, {
    cwd: folder,
    input,
    maxBuffer: LANGUAGE_LIMITS.tableBytes + 1000,
  });
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  if (code === 'ENOENT') throw new InputError('git is not installed, or is not on the PATH');
  if (code === 'ENOBUFS') throw new InputError('it is too large');
  return status === 0 ? stdout : undefined;
}

/** The folder in which a path starts, and the names that follow. A `..` is kept, since it may come after a link. */
function stepsOf(path: string, from: string): { start: string; names: string[] } {
  const { root } = parse(path);
  const names = path.slice(root.length).split(sep === '/' ? '/' : /[\\/]/);
  return { start: isAbsolute(path) ? root : from, names: names.filter((name) => name !== '' && name !== '.') };
}

/** The top of the file's repository. A link that git tracks is not followed, for it may have led elsewhere before. */
function repositoryOf(file: string): string {
  const { start, names } = stepsOf(file, process.cwd());
  let folder = start;
  for (const name of names.slice(0, -1)) {
    const next = join(folder, name);
    if (!existsSync(next) || !statSync(next).isDirectory()) break;
    if (lstatSync(next).isSymbolicLink() && git(folder, ['--literal-pathspecs', 'ls-files', '--', name])?.length) break;
    folder = realpathSync(next);
  }
  const top = git(folder, ['rev-parse', '--show-toplevel'])
    ?.toString()
    .replace(/\r?\n$/, '');
  if (!top) throw new InputError(`${file} is not in a git repository.`);
  return realpathSync(top);
}

interface Entry {
  mode: string;
  id: string;
}

/** The repository as it would be if one commit were checked out. */
class Revision {
  private readonly root: Entry;
  private readonly listings = new Map<string, Map<string, Entry>>();

  constructor(
    private readonly top: string,
    private readonly name: string,
  ) {
    const found = /[\n\r\0]/.test(name) ? '' : git(top, ['cat-file', '--batch-check'], `${name}^{commit}\n`);
    const id = /^([0-9a-f]{40,}) commit \d+\n/.exec(found?.toString() ?? '')?.[1];
    if (!id) throw new InputError(`The repository has no revision "${name}".`);
    this.root = { mode: MODES.folder, id };
  }

  private ask(...args: string[]): Buffer {
    const output = git(this.top, args);
    if (!output) throw new InputError(`git cannot read it from revision "${this.name}"`);
    return output;
  }

  private listing({ id }: Entry): Map<string, Entry> {
    let listing = this.listings.get(id);
    if (!listing) {
      const rows = this.ask('ls-tree', '-z', id)
        .toString()
        .matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g);
      listing = new Map([...rows].map(([, mode, id, name]) => [name, { mode, id }]));
      this.listings.set(id, listing);
    }
    return listing;
  }

  /** The path lies in the repository, and none of its folders is a link. */
  private entryAt(path: string): Entry | undefined {
    if (relative(this.top, path) === '') return this.root;
    const folder = this.entryAt(dirname(path));
    if (folder?.mode === MODES.submodule)
      throw new InputError(`it lies in a submodule, whose files revision "${this.name}" does not hold`);
    return folder?.mode === MODES.folder ? this.listing(folder).get(basename(path)) : undefined;
  }

  /** The disk is asked only about the way to the repository. */
  private linkAt(path: string): string | undefined {
    if (!isWithin(this.top, path))
      return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ? readlinkSync(path) : undefined;
    const entry = this.entryAt(path);
    return entry?.mode === MODES.link ? this.ask('cat-file', 'blob', entry.id).toString() : undefined;
  }

  /** Where a path leads once all its links are followed, and whether any of those was in the revision. */
  private follow(path: string): { target: string; isLinked: boolean } {
    const { start, names } = stepsOf(path, process.cwd());
    let [target, links, isLinked] = [start, 0, false];
    for (let name; (name = names.shift()) !== undefined;) {
      const link = this.linkAt(join(target, name));
      if (link === undefined) {
        target = join(target, name);
        continue;
      }
      if (++links > MOST_LINKS) throw new InputError(`in revision "${this.name}" its links go round in a circle`);
      isLinked ||= isWithin(this.top, target);
      const onward = stepsOf(link, target);
      target = onward.start;
      names.unshift(...onward.names);
    }
    return { target, isLinked };
  }

  /** A file that the user named, unlike one that a scenario names, may be a link to a file of any type. */
  read(path: string, isNamedByUser: boolean): Buffer {
    const { target, isLinked } = this.follow(path);
    if (!isWithin(this.top, target)) {
      const where = isLinked ? `in revision "${this.name}" a link leads it` : 'it lies';
      throw new InputError(`${where} outside the repository, so it has no revisions`);
    }
    const entry = this.entryAt(target);
    if (!entry || Object.values(MODES).includes(entry.mode)) {
      const link = isLinked ? ` (a link leads to ${relative(this.top, target) || '.'})` : '';
      throw new InputError(`revision "${this.name}" has no such ${isTable(path) ? 'table' : 'file'}${link}`);
    }
    if (!isNamedByUser) checkSameType(path, target);
    return this.ask('cat-file', 'blob', entry.id);
  }
}

/** Reads `file`, and whatever it names, from the revision. Paths are those of the working tree; links are not. */
export function gitReader(name: string, file: string): ReadFile {
  const revision = new Revision(repositoryOf(file), name);
  return (path) => {
    try {
      return revision.read(path, path === file);
    } catch (error) {
      throw new InputError(reasonFor(error));
    }
  };
}

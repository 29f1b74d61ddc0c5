/**
 * Keeps two scenario files of the same name from sharing a folder under `results`.
 *
 * A results folder must be the same bytes wherever its scenario lies, so it cannot say which file it came from.
 * That is noted beside it: `results/.market.source` holds the path of the file whose results are in `results/market`.
 */
import { existsSync, mkdirSync, readdirSync, readFileSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, parse, relative, resolve, sep } from 'node:path';
import { sha256 } from './cache.js';
import { isWithin } from './disk.js';
import { reasonFor } from './file-errors.js';

const RESULTS = 'results';
const NOTE = /^\.(.+)\.source$/;
const ELSEWHERE = 'outside this folder: ';

export interface Destination {
  folder: string;
  /** What the user should be told before anything is written there. */
  notice?: string;
}

/** The notes may be committed, so a path that leaves the current folder, and may tell of this machine, is hashed. */
function identityOf(file: string): string {
  const path = statSync(file, { throwIfNoEntry: false })?.isFile() ? realpathSync.native(file) : resolve(file);
  const here = realpathSync.native('.');
  const way = relative(here, path).split(sep).join('/');
  return isWithin(here, path) ? way : ELSEWHERE + sha256(way).slice(0, 16);
}

function noteFor(folder: string): string | undefined {
  return dirname(resolve(folder)) === resolve(RESULTS)
    ? join(RESULTS, `.${basename(resolve(folder))}.source`)
    : undefined;
}

/** What is missing or damaged here is only not known. `checkDestination` judges whether a folder can be written. */
function ifKnown<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function ownerOf(folder: string): string | undefined {
  const note = noteFor(folder);
  if (note === undefined || !existsSync(folder)) return undefined;
  return ifKnown(() => readFileSync(note, 'utf8').replace(/\r?\n$/, '')) || undefined;
}

function titleIn(folder: string): unknown {
  return ifKnown(
    () => (JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8')) as { scenario?: unknown }).scenario,
  );
}

function described(owner: string): string {
  return owner.startsWith(ELSEWHERE) ? 'a file outside this folder' : owner;
}

/** `results/NAME`, or if that belongs to another file, the first free one of `results/NAME-2`, `-3` and so on. */
function defaultDestination(file: string, title: string): Destination {
  const [{ name }, me] = [parse(file), identityOf(file)];
  const usual = join(RESULTS, name);
  const owner = ownerOf(usual);
  if (owner === me) return { folder: usual };
  const own = (ifKnown(() => readdirSync(RESULTS).sort()) ?? [])
    .map((entry) => join(RESULTS, NOTE.exec(entry)?.[1] ?? ''))
    .find((folder) => folder.replace(/-\d+$/, '') === usual && ownerOf(folder) === me);
  if (own !== undefined) return { folder: own };
  if (owner === undefined) {
    const earlier = titleIn(usual);
    if (earlier === undefined) return { folder: usual };
    if (earlier === title) {
      return {
        folder: usual,
        notice: `The results in ${usual} will be replaced. They have the same title, but there is no record of which file they came from. To keep them, use --out DIR.`,
      };
    }
  }
  let number = 2;
  while (existsSync(`${usual}-${number}`)) number++;
  const folder = `${usual}-${number}`;
  return {
    folder,
    notice: `${usual} holds the results of ${described(owner ?? 'another scenario')}, so those of ${file} will go to ${folder}. To replace them instead, use --out ${usual}.`,
  };
}

/** Where the results of `file` go. `out` is the folder that the user asked for, if any. */
export function destinationOf(file: string, title: string, out: string | undefined): Destination {
  if (out === undefined) return defaultDestination(file, title);
  const owner = ownerOf(out);
  if (owner === undefined || owner === identityOf(file)) return { folder: out };
  return { folder: out, notice: `${out} holds the results of ${described(owner)}. They will be replaced.` };
}

/** Notes that the folder holds the results of `file`. Only folders directly under `results` need that. */
export function claim(folder: string, file: string, warn: (message: string) => void): void {
  const [note, me] = [noteFor(folder), identityOf(file)];
  if (note === undefined || ownerOf(folder) === me) return;
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(note, `${me}\n`);
  } catch (error) {
    warn(`Cannot note in ${note} which file the results come from: ${reasonFor(error)}.`);
  }
}

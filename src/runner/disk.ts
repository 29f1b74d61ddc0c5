/** Scenario files and their tables on the disk. */
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { ReadFile } from '../language/source/files.js';
import { LANGUAGE_LIMITS } from '../language/source/limits.js';
import { aboutFile, reasonFor } from './file-errors.js';
import { InputError } from '../study/input-error.js';

const CHUNK = 0x10000;

/** Stops soon after `mostBytes`, so that the caller can tell that the file is too large without holding all of it. */
export function readCapped(path: string, mostBytes: number): Uint8Array {
  const descriptor = openSync(path, 'r');
  try {
    const chunks: Buffer[] = [];
    for (let total = 0, count = 1; count > 0 && total <= mostBytes; total += count) {
      const chunk = Buffer.allocUnsafe(CHUNK);
      count = readSync(descriptor, chunk);
      chunks.push(chunk.subarray(0, count));
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(descriptor);
  }
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

export function isTable(path: string): boolean {
  return /\.(csv|xlsx)$/i.test(path);
}

/** `target` is where the links of `path` lead. A link must not pass off a private file as a scenario or a table. */
export function checkSameType(path: string, target: string): void {
  if (extname(target).toLowerCase() !== extname(path).toLowerCase())
    throw new InputError('it is a link to a file of another type');
}

function real(path: string): string {
  return existsSync(path) ? realpathSync(path) : resolve(path);
}

/** The scenario's folder, its git repository, and the current folder if the scenario lies inside it. */
function projectOf(file: string): string[] {
  const folder = real(dirname(file));
  const wider = [real(process.cwd())].filter((current) => isWithin(current, folder));
  let top = folder;
  while (top !== dirname(top) && !existsSync(join(top, '.git'))) top = dirname(top);
  return [folder, ...[...wider, top].filter((root) => root !== dirname(root) && !isWithin(root, real(homedir())))];
}

/**
 * Reads what the scenario `file` names. A scenario may come from a stranger, and the numbers of a table end up in
 * the results, so a table must lie within the project or one of the `allowed` folders.
 */
export function diskReader(file: string, allowed: readonly string[] = []): ReadFile {
  const roots = [...projectOf(file), ...allowed.map(real)];
  return (path) => {
    try {
      const target = realpathSync(path);
      checkSameType(path, target);
      if (!statSync(target).isFile()) throw new InputError('it is not an ordinary file');
      if (isTable(path) && !roots.some((root) => isWithin(root, target))) {
        throw new InputError(
          "it lies outside the scenario's folder and repository. Move it there, or allow its folder with --allow",
        );
      }
      return readCapped(target, isTable(path) ? LANGUAGE_LIMITS.tableBytes : LANGUAGE_LIMITS.scenarioBytes);
    } catch (error) {
      throw new InputError(reasonFor(error));
    }
  };
}

function cannotWrite(path: string, error: unknown): InputError {
  return new InputError(`Cannot write ${path}: ${reasonFor(error)}.`);
}

/** Windows does not let a file be opened for writing while Excel has it open. Nothing is written. */
export function checkUnlocked(path: string): void {
  aboutFile(basename(path), () => {
    try {
      closeSync(openSync(path, 'r+'));
    } catch (error) {
      // Elsewhere a file that is read-only can still be replaced.
      if ((error as NodeJS.ErrnoException).code !== 'EACCES') throw error;
    }
  });
}

/** Call it before long work whose result goes to `path`. */
export function checkWritable(path: string): void {
  try {
    accessSync(dirname(path), constants.W_OK);
    if (!existsSync(path)) return;
    if (!statSync(path).isFile()) throw new InputError('it is not an ordinary file');
    accessSync(path, constants.W_OK);
    checkUnlocked(path);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** The file has all of its old text or all of its new, whatever happens. It keeps its permissions, and links to it hold. */
export function replaceFile(path: string, text: string): void {
  checkWritable(path);
  const target = real(path);
  const draft = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text, { mode: statSync(target, { throwIfNoEntry: false })?.mode });
    aboutFile(basename(path), () => renameSync(draft, target));
  } catch (error) {
    rmSync(draft, { force: true });
    throw cannotWrite(path, error);
  }
}

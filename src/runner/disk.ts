/** Scenario files and their tables on the disk. */
import { closeSync, existsSync, openSync, readSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, extname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { ReadFile } from '../language/source/files.js';
import { LANGUAGE_LIMITS } from '../language/source/limits.js';
import { reasonFor } from './file-errors.js';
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

/** Writes single files, so that each has all of its old content or all of its new, whatever happens. */
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../study/input-error.js';
import { aboutFile, cannotWrite } from './file-errors.js';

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

function writeThroughDraft(target: string, content: Uint8Array | string, mode?: number): void {
  const draft = join(dirname(target), `.mkt-${process.pid}.tmp`);
  try {
    writeFileSync(draft, content, { mode });
    aboutFile(basename(target), () => renameSync(draft, target));
  } finally {
    rmSync(draft, { force: true });
  }
}

/** For a file that mkt makes. Its folder is made too. */
export function writeWhole(path: string, content: Uint8Array | string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeThroughDraft(path, content);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** For a user's file. It keeps its permissions, and links to it hold. */
export function replaceFile(path: string, text: string): void {
  checkWritable(path);
  try {
    if (existsSync(path)) writeThroughDraft(realpathSync(path), text, statSync(path).mode);
    else writeThroughDraft(path, text);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** Writes a Word or Excel file, and never over one that somebody has worked on. */
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { checkUnlocked } from '../disk.js';
import { reasonFor } from '../file-errors.js';
import { InputError } from '../../study/input-error.js';

/** Both formats are zip archives, which can end in a comment. Any program that saves the file again drops it. */
const MARK = Buffer.from('Written by mkt export.');

function cannotWrite(path: string, error: unknown): InputError {
  return new InputError(`Cannot write ${path}: ${reasonFor(error)}.`);
}

/** `isForced` allows any file to be replaced. */
export function checkOfficeFile(path: string, isForced = false): void {
  try {
    if (!existsSync(path)) return;
    const stats = statSync(path);
    if (!stats.isFile()) throw new InputError(stats.isDirectory() ? 'it is a folder' : 'it is not an ordinary file');
    if (!isForced && stats.size > 0 && !readFileSync(path).subarray(-MARK.length).equals(MARK))
      throw new InputError(
        'it has been edited, or mkt did not write it. Choose another name, or add --force to replace it',
      );
    checkUnlocked(path);
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

/** The file is there whole, or as it was. */
export function writeWhole(path: string, content: Uint8Array | string): void {
  const draft = join(dirname(path), `.mkt-${process.pid}.tmp`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(draft, content);
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (error) {
    throw cannotWrite(path, error);
  }
}

export function writeOfficeFile(path: string, archive: Uint8Array): void {
  const marked = Buffer.concat([archive, MARK]);
  // The last two bytes of an archive give the length of its comment.
  marked.writeUInt16LE(MARK.length, archive.length - 2);
  writeWhole(path, marked);
}

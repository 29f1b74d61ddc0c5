/** The file system's refusals, in plain words. */
import { InputError } from '../study/input-error.js';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program has it open, so close the file and try again',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is a file, not a folder',
  EEXIST: 'a file of that name is in the way',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
  EROFS: 'the disk is read-only',
  ELOOP: 'its links go round in a circle',
  ENAMETOOLONG: 'its name is too long',
  ERR_INVALID_ARG_VALUE: 'its name is not a valid path',
};

/** Why the file system refused, in plain words and with no path of this machine. Any other error is thrown again. */
export function reasonFor(error: unknown): string {
  if (error instanceof InputError) return error.message;
  const { code } = error as NodeJS.ErrnoException;
  if (typeof code !== 'string' || !(code in REASONS || /^E[A-Z]+$/.test(code))) throw error;
  return REASONS[code] ?? `the system reports ${code}`;
}

export function cannotWrite(path: string, error: unknown): InputError {
  return new InputError(`Cannot write ${path}: ${reasonFor(error)}.`);
}

/**
 * Does something to one file, and names it if it is locked. Windows reports a file that another program has open as
 * EBUSY or EPERM, and a Windows disk seen from Linux reports EACCES. The last two may also mean what they say.
 */
export function aboutFile<T>(name: string, act: () => T): T {
  try {
    return act();
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (!['EBUSY', 'EPERM', 'EACCES'].includes(code)) throw error;
    const doubt = code === 'EBUSY' ? '' : ', or permission is denied';
    throw new InputError(
      `${name} is open in another program, such as Excel${doubt}. Please close the file and run the command again`,
    );
  }
}

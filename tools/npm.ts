import { execFileSync } from 'node:child_process';

/** Runs the npm that started this script, with no shell, on any system. Returns what it printed. */
export function npm(args: readonly string[], cwd: string): string {
  const program = process.env.npm_execpath;
  if (!program) throw new Error('Start this with `npm run`.');
  return execFileSync(process.execPath, [program, ...args], {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
  });
}

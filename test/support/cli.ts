import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { createSyncFn } from 'synckit';

export const MKT = resolve('dist/mkt.js');
const root = mkdtempSync(join(tmpdir(), 'mkt-test-'));
process.on('exit', () => rmSync(root, { recursive: true, force: true }));

const RUN_STUDIES = ['run', 'diff', 'verify'];
/** These never read what is typed, nor start a server or another program than git. */
const SELF_CONTAINED = [...RUN_STUDIES, 'calibrate', 'check', 'plan', 'explain', 'export', 'fmt', 'measure'];
const WARM_COMMAND = resolve('test/support/warm-command.mjs');

/** For a small study, starting a process and its threads costs more than its runs. Nothing if the command needs them. */
function inWarmThread(args, dir, env) {
  const all =
    RUN_STUDIES.includes(args[0]) && !args.includes('--jobs') ? [args[0], '--jobs', '1', ...args.slice(1)] : args;
  const hasThreads = all.includes('--jobs') && all[all.indexOf('--jobs') + 1] !== '1';
  if (!SELF_CONTAINED.includes(args[0]) || hasThreads || args.some((arg) => /^--(queue|help|jobs=)/.test(arg)))
    return undefined;
  const before = process.cwd();
  process.chdir(dir);
  try {
    return createSyncFn(WARM_COMMAND)(MKT, all, env);
  } finally {
    process.chdir(before);
  }
}

/**
 * An empty folder with a cache of its own, in which to run the built command. With `isReal`, every command has a
 * process of its own and the default number of threads, as a user's has.
 */
export function workspace(files = {}, { isReal = false } = {}) {
  const home = mkdtempSync(join(root, 'w'));
  const dir = join(home, 'work');
  const cache = join(home, 'cache');
  const env = {
    ...process.env,
    MKT_CACHE_DIR: cache,
    GIT_CONFIG_GLOBAL: join(home, 'gitconfig'),
    GIT_CONFIG_NOSYSTEM: '1',
  };
  const path = (...names) => join(dir, ...names);
  const exec = (command, args) => spawnSync(command, args, { cwd: dir, env, encoding: 'utf8', maxBuffer: 1e9 });
  const mkt = (...args) =>
    (isReal ? undefined : inWarmThread(args, dir, env)) ?? exec(process.execPath, [MKT, ...args]);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  const read = (name) => readFileSync(path(name), 'utf8');
  mkdirSync(dir);
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    dir,
    cache,
    env,
    path,
    write,
    read,
    exec,
    mkt,
    json: (...args) => JSON.parse(mkt(...args, '--json').stdout),
    git: (...args) => exec('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args]).stdout,
    /** Every file of a folder, by name. */
    contents: (name) => Object.fromEntries(readdirSync(path(name)).map((file) => [file, read(join(name, file))])),
  };
}

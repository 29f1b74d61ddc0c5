import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const MKT = resolve('dist/mkt.js');
const root = mkdtempSync(join(tmpdir(), 'mkt-test-'));
process.on('exit', () => rmSync(root, { recursive: true, force: true }));

/** For a small study, starting threads costs more than its runs. */
function inOneThread(args) {
  const isSettled = args.some((arg) => /^--(jobs|queue|help)/.test(arg));
  return isSettled || !['run', 'diff', 'verify'].includes(args[0]) ? args : [args[0], '--jobs', '1', ...args.slice(1)];
}

/** An empty folder with a cache of its own, in which to run the built command. */
export function workspace(files = {}, { hasThreads = false } = {}) {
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
  const mkt = (...args) => exec(process.execPath, [MKT, ...(hasThreads ? args : inOneThread(args))]);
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

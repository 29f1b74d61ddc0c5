import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const running = new Set<any>();

export function stopAll() {
  for (const child of running) child.kill('SIGKILL');
}
process.on('exit', stopAll);

export async function until(isDone, what = () => '') {
  for (let tries = 0; !(await isDone()); tries++) {
    if (tries > 3000) throw new Error(`waited in vain: ${what()}`);
    await sleep(20);
  }
}

/** A process whose output can be waited for. */
export function start(command, args, options = {}) {
  const child = spawn(command, args, options);
  let output = '';
  running.add(child);
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const exited = once(child, 'close').then(([status]) => status);
  return {
    exited,
    output: () => output,
    says: (pattern) =>
      until(
        () => pattern.test(output),
        () => `${pattern} in ${output}`,
      ),
    kill: (signal: any = 'SIGKILL') => (child.kill(signal), exited),
  };
}

/** A server on loopback that accepts connections and says nothing. */
export async function silentServer() {
  const server = createServer((socket) => socket.unref().on('error', () => undefined)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { port: (server.address() as any).port, close: () => server.close() };
}

export async function freePort() {
  const { port, close } = await silentServer();
  close();
  return port;
}

/** A Redis on loopback that keeps nothing when it stops. */
export async function startRedis(path, port, ...options) {
  const server = start(path, ['--bind', '127.0.0.1', '--port', String(port), '--save', '', ...options]);
  await server.says(/Ready to accept/);
  return server;
}

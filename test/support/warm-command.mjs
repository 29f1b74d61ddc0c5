/**
 * A thread that runs the built command again and again. Its libraries stay loaded, which takes most of the time off a
 * small study.
 */
import process from 'node:process';
import { pathToFileURL } from 'node:url';
import { runAsWorker } from 'synckit';

let calls = 0;

function record(stream) {
  const pieces = [];
  stream.removeAllListeners('error');
  stream.write = (piece) => pieces.push(piece) > 0;
  return pieces;
}

runAsWorker(async (program, args, env) => {
  process.removeAllListeners('uncaughtException');
  Object.assign(process, { argv: [process.execPath, program, ...args], env, exitCode: undefined });
  const [stdout, stderr] = [process.stdout, process.stderr].map(record);
  await import(`${pathToFileURL(program).href}?call=${++calls}`);
  return { status: process.exitCode ?? 0, stdout: stdout.join(''), stderr: stderr.join('') };
});

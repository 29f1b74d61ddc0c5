import { CommanderError } from 'commander';
import { InputError } from '../study/input-error.js';
import { needsOwnProcess } from '../runner/memory-limit.js';
import { EXIT, printJson, Refusal, tell, tellDiagnostics, type Exit } from './output.js';
import { buildProgram } from './program.js';

const RUN_THE_ENGINE = ['run', 'diff', 'verify', 'calibrate', 'match', 'measure', 'worker'];

function explain(error: unknown): Exit {
  const wantsJson = process.argv.includes('--json');
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.fine : EXIT.badInput;
  if (error instanceof Refusal) {
    tellDiagnostics(error.diagnostics);
    if (wantsJson) printJson({ diagnostics: error.diagnostics });
    return EXIT.badInput;
  }
  // The engine is bundled by itself and runs on threads, so its errors are known by their name.
  if (error instanceof InputError || (error instanceof Error && error.name === 'OutOfMemory')) {
    tell(`error: ${error.message}`);
    return EXIT.badInput;
  }
  tell(`This is a fault in mkt, not in your files: ${error instanceof Error ? error.message : String(error)}`);
  if (process.env.MKT_DEBUG) console.error(error);
  else tell('Please report it with the scenario. Setting MKT_DEBUG=1 shows the details.');
  return EXIT.fault;
}

// A reader such as `head` may close the pipe early. The work, and the results folder, go on all the same.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || error.code === 'ERR_STREAM_DESTROYED') return;
    if (stream === process.stdout) tell(`error: Cannot print the output (${error.code}).`);
    process.once('exit', () => (process.exitCode = EXIT.badInput));
  });
}
process.on('uncaughtException', (error) => process.exit(explain(error)));

try {
  if (RUN_THE_ENGINE.includes(process.argv[2]) && needsOwnProcess()) await (await import('./relaunch.js')).relaunch();
  await buildProgram((exit) => (process.exitCode = exit)).parseAsync();
} catch (error) {
  process.exitCode = explain(error);
}

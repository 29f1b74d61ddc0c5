import { diagnosticsText, tallyOf } from '../report/diagnostics.js';
import { counted } from '../report/numbers.js';
import { compileNamed, type ScenarioFlags } from './load.js';
import { EXIT, print, printJson, type Exit } from './output.js';

export function check(files: string[], flags: ScenarioFlags): Exit {
  const all = files.flatMap((file) => compileNamed(file, flags, true).diagnostics);
  // Two files may import the same faulty one.
  const diagnostics = [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
  if (flags.json) printJson({ diagnostics });
  else
    print(
      `${diagnosticsText(diagnostics)}${tallyOf(diagnostics) || 'No problems'} in ${counted(files.length, 'file')}.\n`,
    );
  return diagnostics.some(({ severity }) => severity === 'error') ? EXIT.badInput : EXIT.fine;
}

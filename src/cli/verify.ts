import { paragraph, table, type Block } from '../report/document.js';
import { counted } from '../report/numbers.js';
import { toTerminal } from '../report/terminal.js';
import { verify as rerun, type Verification } from '../runner/verify.js';
import { EXIT, print, printJson, type Exit } from './output.js';
import { withRunner, type RunnerFlags } from './with-runner.js';

const MOST_SHOWN = 20;

function describe({ verified, runs, engine, count, differences, unchecked }: Verification): Block[] {
  const rows = differences
    .slice(0, MOST_SHOWN)
    .map(({ where, stored, rerun: fresh }) => [where, JSON.stringify(stored), JSON.stringify(fresh)]);
  const versions = `The folder was written by engine ${engine.stored}, and this is ${engine.rerun}.`;
  return [
    paragraph(
      verified
        ? `Verified: ${counted(runs, 'run')} made again from the plan give exactly the stored numbers.`
        : `Not verified: ${counted(count, 'difference')} between the folder and a rerun of its plan.${count > rows.length ? ` The first ${rows.length}:` : ''}`,
    ),
    ...(verified ? [] : [table(['where', 'stored', 'rerun'], rows)]),
    ...(engine.stored === engine.rerun ? [] : [paragraph(versions)]),
    ...unchecked.map((reason) => paragraph(`Not checked: ${reason}.`)),
  ];
}

/** The cache is never used: the point is to compute the numbers again. */
export async function verify(folder: string, flags: RunnerFlags & { json?: boolean }): Promise<Exit> {
  const verification = await withRunner({ ...flags, cache: false }, (runner) => rerun(folder, runner));
  if (flags.json) printJson(verification);
  else print(toTerminal(describe(verification)));
  return verification.verified ? EXIT.fine : EXIT.failed;
}

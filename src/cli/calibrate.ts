import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, parse, relative, resolve } from 'node:path';
import { calibrate as fitTargets } from '../analysis/calibration.js';
import { pointsToTry } from '../analysis/fitting.js';
import { pathText } from '../language/source/syntax.js';
import { calibrationReport, FITTED_MARK, fittedText } from '../report/calibration-report.js';
import { checkWritable, replaceFile } from '../runner/write-file.js';
import { InputError } from '../study/input-error.js';
import { accept, compileNamed, type ScenarioFlags } from './load.js';
import { EXIT, print, printJson, tell, type Exit } from './output.js';
import { RoundsDisplay } from './progress.js';
import { withRunner, type RunnerFlags } from './with-runner.js';

export async function calibrate(file: string, flags: ScenarioFlags & RunnerFlags & { out?: string }): Promise<Exit> {
  const { plan, calibration, outline, sources } = accept(compileNamed(file, flags));
  if (plan.stocks?.some(({ fitted }) => !fitted))
    throw new InputError(
      `${file} has a stock, to which mkt run fits the market by itself. There is no need to calibrate it.`,
    );
  if (!calibration?.parameters.length) {
    throw new InputError(
      `${file} has nothing to fit. Add a block such as: calibrate { fit { takers.count = 10 to 80 }  targets { main.volume = 5_000 } }`,
    );
  }
  const out = flags.out ?? join(dirname(file), `${parse(file).name}-fitted.mkt`);
  checkWritable(out);
  if (existsSync(out) && !readFileSync(out, 'utf8').startsWith(FITTED_MARK))
    throw new InputError(`${out} was not written by mkt calibrate. Move it, or choose another name with --out.`);
  const total = pointsToTry(calibration.parameters.length) * plan.replications;
  const fit = await withRunner(
    flags,
    (runner) =>
      fitTargets(calibration, plan.cases[0].market.scenario.seed, plan.currency, (cases) => runner.run(plan, cases)),
    new RoundsDisplay(total),
  );
  if (!fit)
    throw new InputError(
      'No market that was tried in these ranges gives every target a value. Run the scenario to see why.',
    );
  if (flags.json) printJson(fit);
  else print(calibrationReport(plan, fit));
  replaceFile(out, fittedText(basename(file), fit));
  const isImported = sources.some((source) => resolve(source.file) === resolve(out));
  const way = relative(dirname(file), out).replaceAll('\\', '/');
  tell(`The values are in ${out}.${isImported ? '' : ` To use them, add to the scenario: import "${way}"`}`);
  for (const { path } of outline?.baseline ?? []) {
    const key = pathText(path);
    if (resolve(path[0].source.file) !== resolve(out) && fit.parameters.some((each) => each.path === key))
      tell(
        `A baseline block in ${path[0].source.file} also sets ${key}. Remove that line, or it will stand in the way.`,
      );
  }
  return fit.reached ? EXIT.fine : EXIT.failed;
}

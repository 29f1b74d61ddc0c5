import { join, parse } from 'node:path';
import { studyOf } from '../runner/run-study.js';
import { checkSomeRunFinished, prepareDelivery, type DeliveryFlags } from './deliver.js';
import { accept, compileNamed, type ScenarioFlags } from './load.js';
import { EXIT, type Exit } from './output.js';
import { withRunner, type RunnerFlags } from './with-runner.js';

export async function run(file: string, flags: ScenarioFlags & RunnerFlags & DeliveryFlags): Promise<Exit> {
  const { plan, sources } = accept(compileNamed(file, flags));
  const deliver = prepareDelivery(plan, { ...flags, out: flags.out ?? join('results', parse(file).name) });
  const study = await withRunner(flags, (runner) => studyOf(plan, runner));
  deliver({ ...study, sources });
  checkSomeRunFinished(study);
  return study.results.expectations.some(({ passed }) => passed === false) ? EXIT.failed : EXIT.fine;
}

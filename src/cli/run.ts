import { claim, destinationOf } from '../runner/results-owner.js';
import { checkSomeRunFinished, studyOf } from '../study/runner.js';
import { prepareDelivery, type Deliver, type DeliveryFlags } from './deliver.js';
import { follow, wantsToFollow, type FollowFlags } from './follow.js';
import { accept, compileNamed, type ScenarioFlags } from './load.js';
import { EXIT, tell, type Exit } from './output.js';
import { FITTING, withRunner, type RunnerFlags } from './with-runner.js';

export async function run(
  file: string,
  flags: ScenarioFlags & RunnerFlags & DeliveryFlags & FollowFlags,
): Promise<Exit> {
  const { plan, sources } = accept(compileNamed(file, flags));
  if (wantsToFollow(flags))
    return follow(
      (plan.stocks ?? plan.adaptation) ? await withRunner(flags, (runner) => runner.fit(plan, FITTING)) : plan,
      flags,
    );
  const prepare = (earlier?: { folder: string; deliver: Deliver }): NonNullable<typeof earlier> => {
    const { folder, notice } = destinationOf(file, plan.scenario, flags.out);
    if (folder === earlier?.folder) return earlier;
    const deliver = prepareDelivery(plan, { ...flags, out: folder });
    if (notice) tell(notice);
    return { folder, deliver };
  };
  const intended = prepare();
  const study = await withRunner(flags, async (runner) => studyOf(await runner.fit(plan, FITTING), runner));
  // A file of the same name may have been run in the meantime.
  const { folder, deliver } = prepare(intended);
  claim(folder, file, tell);
  deliver({ ...study, sources });
  checkSomeRunFinished(study);
  return study.results.expectations.some(({ passed }) => passed === false) ? EXIT.failed : EXIT.fine;
}

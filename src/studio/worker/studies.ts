/** Runs, compares and opens studies, and keeps the latest for its downloads and its replay. */
import type { Results, Study } from '../../analysis/results.js';
import { ENGINE_VERSION } from '../../catalogue/version.js';
import type { JobResult } from '../../engine/jobs.js';
import type { Reel } from '../../engine/observers/film.js';
import type { Compilation } from '../../plan/compile.js';
import { pointKey, runPlanOf, type Plan } from '../../plan/plan.js';
import { diagnosticsText } from '../../report/diagnostics.js';
import { toExcel } from '../../report/export/excel.js';
import { rasteriser } from '../../report/export/pictures.js';
import { sheetsOf } from '../../report/export/sheets.js';
import { paperFor, toWord } from '../../report/export/word.js';
import { fullReport, PAGES } from '../../report/full-report.js';
import { htmlReport } from '../../report/html-report.js';
import { View } from '../../report/view.js';
import { differenceOf } from '../../study/difference.js';
import { chartedStudyIn, filesOf, studyIn } from '../../study/folder.js';
import { InputError } from '../../study/input-error.js';
import { checkSomeRunFinished, Runner, studyOf, tellingOfSearches } from '../../study/runner.js';
import type { Choice, Download } from '../parts.js';
import { archive, compiled, stemOf, storedFolder } from './files.js';
import { MemoryCache } from './memory-cache.js';
import { Pool } from './pool.js';
import { watcher, type News } from './watching.js';

export interface ShownCase {
  label: string;
  replications: number;
  /** In steps. */
  warmup: number;
  length: number;
  /** In nanoseconds, if the scenario says. */
  step: number | null;
}

/** What the page needs of a study. */
export interface Shown {
  report: string;
  currency: string;
  cases: ShownCase[];
  /** The place of a proposal at the point of the first case, or else 0. */
  counterpart: number;
  /** Whether this engine computed it, so that a replay is one of its own runs. */
  isOurs: boolean;
  /** Whether it was opened, and not run here. */
  isStored: boolean;
  /** About files that are not in the editor. */
  warnings?: string;
}

export type Format = 'folder' | 'word' | 'excel' | 'html';
type Tell = (news: News) => void;

function sideOf(choice: Choice): Compilation & { plan: Plan; results?: Results } {
  if (choice.kind === 'results') return { ...studyIn(storedFolder(choice)), sources: [], diagnostics: [] };
  const { plan, diagnostics, sources } = compiled(choice);
  if (!plan)
    throw new InputError(
      `Nothing was run.\n\n${diagnosticsText(diagnostics.filter(({ severity }) => severity === 'error')).trim()}`,
    );
  return { plan, sources, diagnostics };
}

export class Studies {
  private readonly cache = new MemoryCache();
  private pool?: Pool;
  private kernel?: Uint8Array<ArrayBuffer>;
  private latest?: { name: string; study: Study };

  constructor(
    private readonly engineUrl: string,
    private readonly asset: (name: string) => Uint8Array<ArrayBuffer>,
  ) {}

  async run(choice: Choice, tell: Tell): Promise<Shown> {
    const { plan, sources } = sideOf(choice);
    const searches = tellingOfSearches((words) => tell({ words }));
    const study = await this.withRunner(tell, async (runner) => studyOf(await runner.fit(plan, searches), runner));
    checkSomeRunFinished(study);
    return this.show(stemOf(choice.path), { ...study, sources });
  }

  async compare(choices: Choice[], arm: string | undefined, tell: Tell): Promise<Shown> {
    const sides = choices.map(sideOf);
    const options = { ...tellingOfSearches((words) => tell({ words })), arm, withCharts: true };
    const study = await this.withRunner(tell, (runner) => differenceOf(sides, runner, options));
    checkSomeRunFinished(study);
    const warnings = diagnosticsText(sides.flatMap(({ diagnostics }) => diagnostics)).trim();
    return { ...this.show('comparison', { ...study, sources: sides.flatMap(({ sources }) => sources) }), warnings };
  }

  /** The report is written afresh. The one in a stranger's folder is never shown. */
  open(choice: Choice): Shown {
    return { ...this.show(stemOf(choice.path), chartedStudyIn(storedFolder(choice))), isStored: true };
  }

  async stop(): Promise<void> {
    await this.pool?.close();
  }

  /** `notices` say what a file had to leave out. */
  async download(format: Format): Promise<Download & { notices?: string[] }> {
    const { name, study } = this.held();
    if (format === 'html') return { name: `${name}.html`, bytes: new TextEncoder().encode(htmlReport(study)) };
    if (format === 'folder') {
      const files = Object.entries(filesOf(study)).map(
        ([file, pieces]) => [`${name}/${file}`, [...pieces].join('')] as const,
      );
      return archive(`${name}-results`, files);
    }
    const view = new View(study);
    if (format === 'excel') {
      const { sheets, notices } = sheetsOf(view);
      return { name: `${name}.xlsx`, bytes: await toExcel(sheets), notices };
    }
    const { scenario, currency } = study.plan;
    const bytes = await toWord(scenario, fullReport(view, PAGES), paperFor(currency), await rasteriser(this.asset));
    return { name: `${name}.docx`, bytes };
  }

  /** `cases` are places among the study's cases. */
  async film(cases: number[], replication: number, reel: Reel): Promise<JobResult[]> {
    const { plan } = this.held().study;
    const pool = this.newPool();
    try {
      const jobs = cases.map((at) => ({
        plan: runPlanOf(plan, plan.cases[at].market, replication),
        withCourses: false,
        reel,
      }));
      return (await Promise.all(jobs.map((job) => pool.run([job])))).flat();
    } finally {
      await pool.close();
    }
  }

  private newPool(): Pool {
    return new Pool(this.engineUrl, (this.kernel ??= this.asset('kernel.wasm')));
  }

  private async withRunner(tell: Tell, work: (runner: Runner) => Promise<Study>): Promise<Study> {
    const runner = new Runner((this.pool = this.newPool()), this.cache, watcher(tell));
    try {
      return await work(runner);
    } finally {
      await runner.close();
    }
  }

  private held(): { name: string; study: Study } {
    if (!this.latest) throw new InputError('Run a scenario first, or open its results.');
    return this.latest;
  }

  private show(name: string, study: Study): Shown {
    const { plan, results } = study;
    const [report, { terms, axes }] = [htmlReport(study), new View(study)];
    this.latest = { name, study };
    const cases = plan.cases.map(({ arm, point, replications, market: { scenario } }) => {
      const { warmup, length, step } = scenario;
      const label = [terms.arm(arm), axes.length > 0 && terms.point(point, axes)].filter(Boolean).join(', ');
      return { label, replications, warmup, length, step };
    });
    const counterpart = plan.cases.findIndex(
      ({ point }, at) => at > 0 && pointKey(point) === pointKey(plan.cases[0].point),
    );
    return {
      report,
      currency: plan.currency,
      cases,
      counterpart: Math.max(0, counterpart),
      isOurs: results.engine === ENGINE_VERSION,
      isStored: false,
    };
  }
}

/** Tells the page how far a study has come, and what it shows so far. */
import { conclude } from '../../analysis/conclude.js';
import { ENGINE_VERSION } from '../../catalogue/version.js';
import { paragraph } from '../../report/document.js';
import { blocks } from '../../report/html/html.js';
import { counted, grouped, roughly } from '../../report/numbers.js';
import { effects } from '../../report/sections/effects.js';
import { View } from '../../report/view.js';
import type { SoFar, Watcher } from '../../study/runner.js';

export interface News {
  words: string;
  /** The part of the runs that is done, where that is known. */
  part?: number;
  /** HTML. */
  estimates?: string;
}

/** Milliseconds between two pieces of news, and between two tables of estimates. */
const [NEWS_GAP, ESTIMATES_GAP] = [200, 1000];
/** Estimates may take one part in so many of the time. */
const PATIENCE = 20;
const ROWS = 24;

function estimatesOf(soFar: SoFar): string | undefined {
  const { plan, cases = [] } = soFar() ?? {};
  const replications = plan?.cases[0].replications ?? 0;
  if (!plan || replications < 2) return undefined;
  const view = new View({ plan, results: conclude(plan, cases, ENGINE_VERSION) });
  const warning = `Provisional, after ${counted(replications, 'replication')}. Do not quote these figures: a study that is stopped when they look clear finds effects that are not there.`;
  return blocks([paragraph(warning, 'aside'), ...effects(view, { rows: ROWS, hasCharts: false, hasSentences: false })]);
}

export function watcher(tell: (news: News) => void): Watcher {
  let [started, nextNews, nextEstimates] = [0, 0, 0];
  return {
    onStart: () => void (started = performance.now()),
    onProgress({ done, cached, total }, soFar) {
      const now = performance.now();
      if (done === total) return tell({ words: 'Writing the report.', part: 1 });
      if (now < nextNews) return;
      const estimates = now < nextEstimates ? undefined : estimatesOf(soFar);
      if (estimates) nextEstimates = now + Math.max(ESTIMATES_GAP, PATIENCE * (performance.now() - now));
      nextNews = now + NEWS_GAP;
      const seconds = ((total - done) * (now - started)) / (done - cached) / 1000;
      const left = done - cached >= 4 ? `, about ${roughly(seconds)} left` : '';
      tell({ words: `${grouped(done)} of ${counted(total, 'run')} done${left}.`, part: done / total, estimates });
    },
  };
}

/** Asks the language server's code about the text in the editor, and answers in the editor's offsets. */
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { MarkupContent, Range } from 'vscode-languageserver-types';
import { format } from '../../language/format/format.js';
import { complete, hover } from '../../lsp/features.js';
import { Page } from '../../lsp/page.js';
import { fixesIn, problemsOf } from '../../lsp/problems.js';
import { allRuns } from '../../plan/plan.js';
import { blocks } from '../../report/html/html.js';
import type { Project } from '../parts.js';
import { readerOf } from './files.js';

export interface Problem {
  from: number;
  to: number;
  line: number;
  severity: 'error' | 'warning';
  message: string;
  /** Each takes the place of the marked text. */
  fixes: { title: string; text: string }[];
}

export interface Checked {
  problems: Problem[];
  /** Files that are named and have not been opened. */
  missing: string[];
  /** Without those of a fit or a search. */
  runs?: number;
}

function pageOf({ files }: Project, file: string, asked?: Map<string, string | Uint8Array | undefined>): Page {
  const document = TextDocument.create(file, 'mkt', 0, files.get(file) as string);
  return new Page(document, { file, read: readerOf(files, asked), uriOf: (other) => other });
}

function check(project: Project, file: string): Checked {
  const asked = new Map<string, string | Uint8Array | undefined>();
  const page = pageOf(project, file, asked);
  const { document, analysis } = page;
  const offsets = ({ start, end }: Range): Pick<Problem, 'from' | 'to'> => ({
    from: document.offsetAt(start),
    to: document.offsetAt(end),
  });
  const problems = problemsOf(page).map((problem, at): Problem => {
    const { range, message } = problem;
    const own = fixesIn(page, range).filter(
      ({ diagnostics }) => JSON.stringify(diagnostics) === JSON.stringify([problem]),
    );
    return {
      ...offsets(range),
      line: range.start.line + 1,
      severity: analysis.diagnostics[at].severity,
      message: message as string,
      fixes: own.map(({ title, edit }) => ({ title, text: Object.values(edit?.changes ?? {})[0][0].newText })),
    };
  });
  // A file with a path from the root of a disk could not be saved with the scenario.
  const missing = [...asked.keys()].filter((path) => !project.files.has(path) && !/^(\/|[A-Za-z]:)/.test(path));
  return { problems, missing, runs: analysis.plan && allRuns(analysis.plan) };
}

/** Help is HTML, in which the user's own words are escaped. */
export const language = {
  check,
  complete(project: Project, file: string, offset: number): { label: string; help: string }[] {
    const page = pageOf(project, file);
    return complete(page, page.document.positionAt(offset), blocks).map(({ label, documentation }) => ({
      label,
      help: (documentation as MarkupContent).value,
    }));
  },
  help(project: Project, file: string, offset: number): string | undefined {
    const page = pageOf(project, file);
    return (hover(page, page.document.positionAt(offset), blocks)?.contents as MarkupContent | undefined)?.value;
  },
  format: (text: string): string | undefined => format(text),
};

/** Shows the compiler's findings in the text, and as a list below it with a button for each fix. */
import { setDiagnostics } from '@codemirror/lint';
import type { TransactionSpec } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { tallyOf } from '../../report/diagnostics.js';
import { plainText, prose } from '../../report/document.js';
import { counted } from '../../report/numbers.js';
import type { Checked, Problem } from '../worker/language.js';
import { button, byId, make } from './dom.js';

function worded(message: string): HTMLElement {
  const parts = prose(message).map((part) => (typeof part === 'string' ? part : make('code', {}, plainText(part))));
  return make('span', {}, ...parts);
}

function verdict({ problems, runs }: Checked): string {
  return `${tallyOf(problems) || 'No problems'}.${runs === undefined ? '' : ` The study has ${counted(runs, 'run')}.`}`;
}

/** `add` asks the user for a file that is missing. */
export function showProblems(view: EditorView, checked: Checked, add: (path: string) => unknown): void {
  const { doc } = view.state;
  /** The list's offsets hold only for the text that was checked. */
  const act = (change: TransactionSpec): void => {
    if (view.state.doc === doc) view.dispatch(change);
    view.focus();
  };
  const item = ({ from, to, line, severity, message, fixes }: Problem): HTMLElement =>
    make(
      'li',
      { className: severity },
      button(`${severity === 'error' ? 'Error' : 'Warning'}, line ${line}`, () =>
        act({ selection: { anchor: from, head: to }, scrollIntoView: true }),
      ),
      worded(message),
      ...fixes.map(({ title, text }) => button(title, () => act({ changes: { from, to, insert: text } }))),
    );
  const marks = checked.problems.map(({ fixes, ...problem }) => ({
    ...problem,
    renderMessage: () => worded(problem.message),
    actions: fixes.map(({ title, text }) => ({
      name: title,
      apply: (own: EditorView, from: number, to: number) => own.dispatch({ changes: { from, to, insert: text } }),
    })),
  }));
  view.dispatch(setDiagnostics(view.state, marks));
  byId('verdict').textContent = verdict(checked);
  byId('problems').replaceChildren(
    ...checked.missing.map((path) =>
      make(
        'li',
        { className: 'error' },
        button(`Find ${path}…`, () => add(path)),
      ),
    ),
    ...checked.problems.map(item),
  );
}

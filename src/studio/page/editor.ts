/** The CodeMirror editor. It asks a worker for completion and help, so that typing never waits for the compiler. */
import { autocompletion, closeBrackets, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { lintGutter } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { EditorState } from '@codemirror/state';
import { EditorView, hoverTooltip, keymap, lineNumbers, type Tooltip } from '@codemirror/view';
import type { Project } from '../parts.js';
import { colours } from './colours.js';
import { fromReport } from './dom.js';
import { forText } from './workers.js';

/** The editor's state for one file of a project. Tab leaves the editor, as it leaves any other field. */
export function stateFor(project: Project, file: string, onChange: (text: string) => void): EditorState {
  async function complete(context: CompletionContext): Promise<CompletionResult | null> {
    const word = context.matchBefore(/(?<=import +")[\w-]*|[\p{L}_][\p{L}\d_]*/u);
    if (!word && !context.explicit && !context.matchBefore(/[\p{L}_]\.|[:(]/u)) return null;
    const found = await forText.complete(project, file, context.pos);
    const options = found.map(({ label, help }) => ({ label, info: () => fromReport(help) }));
    return { from: word?.from ?? context.pos, options, validFor: /^[\p{L}\d_]*$/u };
  }

  async function help(view: EditorView, offset: number): Promise<Tooltip | null> {
    const html = await forText.help(project, file, offset);
    const { from = offset, to = offset } = view.state.wordAt(offset) ?? {};
    return html ? { pos: from, end: to, create: () => ({ dom: fromReport(html) }) } : null;
  }

  return EditorState.create({
    doc: project.files.get(file) as string,
    extensions: [
      lineNumbers(),
      lintGutter(),
      history(),
      colours,
      closeBrackets(),
      EditorState.languageData.of(() => [
        { closeBrackets: { brackets: ['(', '[', '{'] }, commentTokens: { line: '#' } },
      ]),
      autocompletion({ override: [complete], icons: false }),
      hoverTooltip(help),
      // Ctrl+Enter runs the scenario, and so must not add a line.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'), ...historyKeymap, ...searchKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': `The text of ${file}`, tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onChange(state.doc.toString())),
    ],
  });
}

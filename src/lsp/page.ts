/** An open file, compiled, with the conversions between the editor's places and the compiler's. */
import type { Location, Position, Range } from 'vscode-languageserver-types';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Place } from '../language/source/diagnostics.js';
import { cleanText } from '../language/source/text.js';
import type { Analysis } from '../plan/compile.js';
import { compileWithRulebooks } from '../study/shipped.js';
import type { ReadFile } from '../language/source/files.js';

/** Where an open file lies, and how the files that it names are found. */
export interface Workspace {
  file: string;
  read: ReadFile;
  uriOf(file: string): string;
}

export class Page {
  readonly file: string;
  /** As the compiler reads it: accents are composed, which can make a line shorter. */
  readonly text: string;
  readonly analysis: Analysis;
  private readonly lines: string[];

  constructor(
    readonly document: TextDocument,
    private readonly workspace: Workspace,
  ) {
    const { file, read } = workspace;
    this.file = file;
    this.text = cleanText(document.getText());
    this.lines = document.getText().split(/\r\n?|\n/);
    this.analysis = compileWithRulebooks(this.text, { file, read }, true);
  }

  offsetAt(position: Position): number {
    return cleanText(this.document.getText().slice(0, this.document.offsetAt(position))).length;
  }

  locate({ file, line, column, length }: Place): Location {
    const raw = file === this.file ? (this.lines[line - 1] ?? '') : '';
    const isPlain = cleanText(raw) === raw;
    const position = (clean: number): Position => {
      let character = clean;
      while (!isPlain && character < raw.length && cleanText(raw.slice(0, character + 1)).length <= clean) character++;
      return { line: line - 1, character };
    };
    const range: Range = { start: position(column - 1), end: position(column - 1 + length) };
    if (file === this.file) return { uri: this.document.uri, range };
    return { uri: this.workspace.uriOf(file), range };
  }
}

/** Colours the text by the tokens of the compiler's own lexer. No token runs over the end of a line. */
import { RangeSetBuilder, type Extension } from '@codemirror/state';
import { Decoration, ViewPlugin, type DecorationSet, type EditorView, type ViewUpdate } from '@codemirror/view';
import { tokenMatcher, type IToken } from 'chevrotain';
import * as T from '../../../grammar/tokens.js';

const OPENERS = [...T.ITEM_KEYWORDS, T.Behaviour, T.Stock, T.Period, T.Adapt];

/** A keyword is one only at the start of a line, since any of them can also be a name. */
function classOf(token: IToken): string | undefined {
  if (token.tokenType === T.Comment) return 'comment';
  if (token.tokenType === T.Text) return 'text';
  if (token.tokenType === T.Numeral || token.tokenType === T.Percent) return 'number';
  return token.startOffset === 0 && OPENERS.some((type) => tokenMatcher(token, type)) ? 'keyword' : undefined;
}

function coloured({ state, viewport }: EditorView): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (let at = viewport.from; at < viewport.to;) {
    const line = state.doc.lineAt(at);
    const { tokens, groups } = T.lexer.tokenize(line.text);
    for (const token of [...tokens, ...groups.comments]) {
      const [name, from] = [classOf(token), line.from + token.startOffset];
      if (name) builder.add(from, from + token.image.length, Decoration.mark({ class: `is-${name}` }));
    }
    at = line.to + 1;
  }
  return builder.finish();
}

export const colours: Extension = ViewPlugin.define(
  (view) => ({
    marks: coloured(view),
    update({ docChanged, viewportChanged }: ViewUpdate): void {
      if (docChanged || viewportChanged) this.marks = coloured(view);
    },
  }),
  { decorations: ({ marks }) => marks },
);

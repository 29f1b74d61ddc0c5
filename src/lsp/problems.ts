/** The compiler's diagnostics and their fixes, in the protocol's terms. */
import {
  CodeActionKind,
  DiagnosticSeverity,
  type CodeAction,
  type Diagnostic,
  type Range,
} from 'vscode-languageserver-types';
import type { Diagnostic as Found } from '../language/source/diagnostics.js';
import type { Page } from './page.js';

/** A mistake in an imported file is shown at the top of this one, with a link to it. */
function convert(page: Page, found: Found): Diagnostic {
  const isHere = found.file === page.file;
  const top = { line: 0, character: 0 };
  return {
    range: isHere ? page.locate(found).range : { start: top, end: { line: 1, character: 0 } },
    severity: found.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: found.code,
    source: 'mkt',
    message:
      `${isHere ? '' : `In ${found.file.split(/[\\/]/).at(-1)}, line ${found.line}: `}${found.message} ${found.hint}`.trim(),
    relatedInformation: [...(isHere ? [] : [found]), ...found.related].map((each) => ({
      location: page.locate(each),
      message: each.message,
    })),
  };
}

export function problemsOf(page: Page): Diagnostic[] {
  return page.analysis.diagnostics.map((found) => convert(page, found));
}

export function fixesIn(page: Page, { start, end }: Range): CodeAction[] {
  return page.analysis.diagnostics.flatMap((found) => {
    if (found.file !== page.file || found.line <= start.line || found.line > end.line + 1) return [];
    const diagnostic = convert(page, found);
    // An editor may apply a preferred fix unasked, so none of several meanings is preferred.
    return (found.choices ?? (found.fix === undefined ? [] : [found.fix])).map((newText) => ({
      title: `Write ${newText}`,
      kind: CodeActionKind.QuickFix,
      isPreferred: found.choices === undefined,
      diagnostics: [diagnostic],
      edit: { changes: { [page.document.uri]: [{ range: diagnostic.range, newText }] } },
    }));
  });
}

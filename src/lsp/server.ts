/** The language server, over standard input and output. */
import { TextDocument } from 'vscode-languageserver-textdocument';
import { createConnection, TextDocuments, TextDocumentSyncKind, type TextEdit } from 'vscode-languageserver/node';
import { format } from '../language/format/format.js';
import { withLineEndsOf } from '../language/source/text.js';
import { diskWorkspace } from './disk-workspace.js';
import { complete, definition, hover } from './features.js';
import { Page } from './page.js';
import { fixesIn, problemsOf } from './problems.js';

/** Milliseconds of quiet after a keystroke before files are checked. */
const PAUSE = 150;

function formatted({ text, document }: Page): TextEdit[] {
  const newText = format(text);
  if (newText === undefined || newText === text) return [];
  const range = { start: document.positionAt(0), end: document.positionAt(document.getText().length) };
  return [{ range, newText: withLineEndsOf(document.getText(), newText) }];
}

export function serve(): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const pages = new Map<string, Page>();
  let timer: NodeJS.Timeout | undefined;

  function pageOf(document: TextDocument): Page {
    if (!pages.has(document.uri)) pages.set(document.uri, new Page(document, diskWorkspace(document, documents.all())));
    return pages.get(document.uri) as Page;
  }

  function on<R>({ textDocument }: { textDocument: { uri: string } }, answer: (page: Page) => R): R | null {
    const document = documents.get(textDocument.uri);
    return document ? answer(pageOf(document)) : null;
  }

  function publish(document: TextDocument): void {
    try {
      void connection.sendDiagnostics({
        uri: document.uri,
        version: document.version,
        diagnostics: problemsOf(pageOf(document)),
      });
    } catch (error) {
      connection.console.error(`mkt could not check ${document.uri}: ${String(error)}`);
    }
  }

  /** Any open file may import the one that changed. */
  function recheck(): void {
    pages.clear();
    clearTimeout(timer);
    timer = setTimeout(() => documents.all().forEach(publish), PAUSE);
  }

  connection.onInitialize(() => ({
    serverInfo: { name: 'mkt' },
    capabilities: {
      textDocumentSync: TextDocumentSyncKind.Incremental,
      completionProvider: { triggerCharacters: ['.', ':', '"', '('] },
      hoverProvider: true,
      definitionProvider: true,
      codeActionProvider: true,
      documentFormattingProvider: true,
    },
  }));
  documents.onDidChangeContent(recheck);
  connection.onDidChangeWatchedFiles(recheck);
  documents.onDidClose(({ document }) => {
    void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
    recheck();
  });
  connection.onCompletion((request) => on(request, (page) => complete(page, request.position)));
  connection.onHover((request) => on(request, (page) => hover(page, request.position)));
  connection.onDefinition((request) => on(request, (page) => definition(page, request.position)));
  connection.onCodeAction((request) => on(request, (page) => fixesIn(page, request.range)));
  connection.onDocumentFormatting((request) => on(request, formatted));
  documents.listen(connection);
  connection.listen();
}

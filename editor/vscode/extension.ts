/** Starts `mkt lsp`. The server is the installed mkt, so the editor and the command line always agree. */
import { window, workspace } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';

let client: LanguageClient | undefined;

export async function activate(): Promise<void> {
  const command = workspace.getConfiguration('mkt').get('command', 'mkt');
  // On Windows npm installs a batch file, which only a shell can start.
  const shell = process.platform === 'win32';
  client = new LanguageClient(
    'mkt',
    { command: shell ? `"${command}"` : command, args: ['lsp'], options: { shell } },
    {
      documentSelector: [{ language: 'mkt' }],
      synchronize: { fileEvents: workspace.createFileSystemWatcher('**/*.{mkt,csv}') },
    },
  );
  await client
    .start()
    .catch(() =>
      window.showErrorMessage(
        `Cannot start "${command} lsp". Install mkt, or give its path in the setting mkt.command.`,
      ),
    );
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}

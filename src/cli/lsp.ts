import { serve } from '../lsp/server.js';
import { EXIT, tell, type Exit } from './output.js';

export function lsp(): Exit {
  if (process.stdin.isTTY)
    tell('This is the language server, which an editor starts for you. Press Ctrl+C to stop it.');
  serve();
  return EXIT.fine;
}

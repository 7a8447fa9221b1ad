import { spawn } from 'node:child_process';

/** None is a shell, so the address stays one argument whatever it holds. */
function openerOf(url: string): [command: string, args: string[]] {
  if (process.platform === 'darwin') return ['open', [url]];
  if (process.platform === 'win32') return ['rundll32', ['url.dll,FileProtocolHandler', url]];
  return ['xdg-open', [url]];
}

/** Shows `url` in the user's browser, if there is one. */
export function openBrowser(url: string): void {
  spawn(...openerOf(url), { stdio: 'ignore', detached: true })
    .once('error', () => process.stderr.write('No browser could be opened. Open the address yourself.\n'))
    .unref();
}

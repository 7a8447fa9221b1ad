import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import manifest from '../../package.json';
import { copyProject, IMPORT, installInEmptyApp, PING, run, scratch } from './workspace.js';

const folder = scratch();

it('builds itself when installed from a git URL', async () => {
  const repository = join(folder, 'repository');
  const app = join(folder, 'app');
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  const git = (...args) => run(repository, 'git', ...settings.flatMap((pair) => ['-c', pair]), ...args);
  copyProject(repository);
  await git('init');
  await git('add', '.');
  await git('commit', '--message', 'Snapshot');

  await installInEmptyApp(app, `git+${pathToFileURL(repository)}`);

  expect(await run(app, process.execPath, '--input-type=module', '--eval', IMPORT + PING)).toBe('pong\n');
  expect(await run(app, join(app, 'node_modules/.bin/eventhub'), '--version')).toContain(manifest.version);
});

import { execFile } from 'node:child_process';
import { inspect, promisify } from 'node:util';
import { redisOutbox, redisSeenSignatures } from 'eventhub-runtime/remote';
import { expect, it } from 'vitest';

it.each([
  'http://:hunter2@127.0.0.1',
  'redis://:hunter2/x@127.0.0.1',
  'redis://user:1/hunter2@127.0.0.1',
  'redis://127.0.0.1?password=hunter2',
  'redis://:hunter2%@127.0.0.1',
  'hunter2',
  undefined,
])('refuses the URL %s without repeating it', async (url) => {
  for (const create of [redisOutbox, redisSeenSignatures]) {
    const error = await Promise.resolve({ url })
      .then(create)
      .catch((caught) => caught);
    expect(error).toMatchObject({ code: 'INVALID_ARGUMENT' });
    expect(inspect(error)).not.toContain('hunter2');
  }
});

it('loads without the optional peers, and gives the command that installs them', async () => {
  const resolve = `export function resolve(name, context, next) {
    return next(/^(bullmq|ioredis)$/.test(name) ? name + '-not-installed' : name, context);
  }`;
  const program = `
    import { register } from 'node:module';
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(resolve)}`)});
    const { redisOutbox, redisSeenSignatures } = await import('eventhub-runtime/remote');
    const options = { url: 'redis://127.0.0.1:1' };
    const print = (error) => console.log(error.code, error.message);
    await redisOutbox(options)({ name: 'scores' }).catch(print);
    await redisSeenSignatures(options).add('a', 1).catch(print);`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', program]);
  expect(stdout.trim().split('\n')).toEqual([
    expect.stringMatching(/^MISSING_DEPENDENCY .* npm install bullmq@6 ioredis@6$/),
    expect.stringMatching(/^MISSING_DEPENDENCY .* npm install ioredis@6$/),
  ]);
}, 30_000);

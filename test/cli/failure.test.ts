import { readFile } from 'node:fs/promises';
import { HubError } from 'eventhub-runtime';
import { describe, expect, it } from 'vitest';
import { describeFailure } from '../../cli/failure.js';

describe('a failing command', () => {
  it('exits 3 with the message and its code', async () => {
    expect(await describeFailure(new HubError('TIMEOUT', 'No answer.'))).toEqual({
      exitCode: 3,
      message: 'error: No answer. [TIMEOUT]',
    });
  });

  it('exits 2 for a wrong argument', async () => {
    expect(await describeFailure(new HubError('INVALID_ARGUMENT', 'Give a port.'))).toMatchObject({
      exitCode: 2,
    });
  });

  it('exits 3 for a missing file, and names it', async () => {
    const error = await readFile('no-such-file.json').catch((error) => error);
    expect(await describeFailure(error)).toEqual({
      exitCode: 3,
      message: expect.stringContaining('no-such-file.json'),
    });
  });

  it.each([new TypeError('x is not a function'), null, Object.create(null)])(
    'exits 70 for a fault: %o',
    async (thrown) => {
      expect(await describeFailure(thrown)).toEqual({
        exitCode: 70,
        message: expect.stringContaining('EVENTHUB_DEBUG=1'),
      });
    },
  );

  it('cannot send escapes to the terminal, or forge a line', async () => {
    const { message } = await describeFailure(new HubError('INVALID_DATA', 'a\x1b[2J\nerror: b'));
    expect(message).toBe('error: a\\u001b[2J\n  error: b [INVALID_DATA]');
  });
});

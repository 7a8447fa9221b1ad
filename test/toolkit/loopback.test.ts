import { isLoopbackHost } from 'eventhub-runtime/toolkit';
import { describe, expect, it } from 'vitest';

describe('isLoopbackHost', () => {
  it.each(['localhost', 'LOCALHOST', '127.0.0.1', '127.8.9.10', '[::1]'])(
    'knows %s as this machine',
    (host) => {
      expect(isLoopbackHost(host)).toBe(true);
    },
  );

  it.each([
    '',
    'localhost.example.com',
    '127.0.0.1.example.com',
    'my-localhost',
    '128.0.0.1',
    '0.0.0.0',
    '[::2]',
  ])('is not misled by "%s"', (host) => {
    expect(isLoopbackHost(host)).toBe(false);
  });
});

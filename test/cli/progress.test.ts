import { afterEach, expect, it, vi } from 'vitest';
import { ProgressLine } from '../../cli/reactor/progress.js';

afterEach(() => vi.unstubAllEnvs());

function watch(isTTY) {
  vi.stubEnv('TERM', 'xterm');
  const seen = { text: '', now: 0 };
  const stream = { isTTY, columns: 20, write: (text) => (seen.text += text) };
  return { seen, progress: new ProgressLine(stream, () => seen.now) };
}

it('keeps progress to one line of a terminal, and clears it', () => {
  const { seen, progress } = watch(true);
  progress.step('Reading a great many rules');
  progress.done();
  expect(seen.text).toBe('\r\x1b[KReading a great man\r\x1b[K');
});

it('gives a log a plain line only now and then', () => {
  const { seen, progress } = watch(false);
  for (; seen.now <= 11_000; seen.now += 1000) progress.step(`Second ${seen.now / 1000}`);
  progress.done();
  expect(seen.text).toBe('Second 5\nSecond 10\n');
});

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

/** Bytes of heap that survive a full collection. */
export function liveHeap(): number {
  if (!globalThis.gc) throw new Error('Measuring the heap needs node --expose-gc.');
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/**
 * Samples each subject once a round, after unrecorded rounds that warm up the compiler. The order rotates,
 * so a noisy moment or a neighbour's garbage falls on all alike.
 */
export async function interleave<T>(
  subjects: readonly T[],
  { warmUps, rounds }: { warmUps: number; rounds: number },
  sample: (subject: T) => Promise<number>,
): Promise<{ subject: T; samples: number[] }[]> {
  const series = subjects.map((subject) => ({ subject, samples: [] as number[] }));
  for (let round = 0; round < warmUps + rounds; round++) {
    const first = round % series.length;
    for (const { subject, samples } of [...series.slice(first), ...series.slice(0, first)]) {
      const value = await sample(subject);
      if (round >= warmUps) samples.push(value);
    }
  }
  return series;
}

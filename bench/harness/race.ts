import { setImmediate } from 'node:timers/promises';
import { interleave, median } from './measure.js';
import { times, whole } from './table.js';
import type { Report } from './workload.js';

const ROUND_MS = 50;

export interface Contender {
  readonly name: string;
  /** We are compared with the best `peer`. A `floor` does less of the job, and only shows the least cost. */
  readonly role: 'ours' | 'peer' | 'floor';
  /** Does one batch to its end, and throws if the outcome is wrong. */
  batch(): Promise<void> | void;
  close?(): Promise<void> | void;
}

export interface Race {
  readonly title: string;
  /** What a batch is made of, in the plural. */
  readonly unit: string;
  readonly batchSize: number;
  readonly contenders: readonly Contender[];
  /** The least ratio of our rate to the best peer's. */
  readonly atLeast?: number;
}

async function batchesPerSecond(contender: Contender): Promise<number> {
  await setImmediate();
  const start = performance.now();
  for (let batches = 1; ; batches++) {
    await contender.batch();
    const elapsed = performance.now() - start;
    if (elapsed >= ROUND_MS) return (batches * 1000) / elapsed;
  }
}

/** Runs contenders side by side, and compares them round by round. */
export async function race({ title, unit, batchSize, contenders, atLeast }: Race): Promise<Report> {
  const series = await interleave(contenders, { warmUps: 6, rounds: 41 }, batchesPerSecond);
  for (const contender of contenders) await contender.close?.();

  const results = series.map(({ subject: { name, role }, samples }) => {
    const rates = samples.map((batches) => batches * batchSize);
    return { name, role, rates, rate: median(rates) };
  });
  const ours = results.find(({ role }) => role === 'ours');
  const [best] = results.filter(({ role }) => role === 'peer').sort((a, b) => b.rate - a.rate);
  if (!ours || !best) throw new Error(`"${title}" needs our contender and at least one peer.`);

  // A shared machine's speed drifts, so each round is compared with its own neighbour.
  const ratioTo = (rates: readonly number[]): number =>
    median(ours.rates.map((rate, round) => rate / (rates[round] ?? NaN)));
  const ratio = ratioTo(best.rates);
  return {
    title,
    rows: [
      ['', `${unit}/s`, 'ns each', 'slowest round', 'fastest round', 'ours ÷ this'],
      ...results.map(({ name, role, rates, rate }) => [
        role === 'floor' ? `${name} (floor)` : name,
        ...[rate, 1e9 / rate, Math.min(...rates), Math.max(...rates)].map(whole),
        role === 'ours' ? '' : times(ratioTo(rates)),
      ]),
    ],
    result: `${times(ratio)} ${best.name}`,
    target: atLeast === undefined ? undefined : { text: `≥ ${times(atLeast)}`, met: ratio >= atLeast },
  };
}

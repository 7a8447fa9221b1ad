import type * as FastCheck from 'fast-check';
import { HubError } from '../../errors.js';
import type { Extension, ExtensionClass } from '../../extension/extension.js';
import { printable } from '../../text.js';
import { withDivertedGlobals } from './ambient.js';
import type { FaultKind } from './faults.js';
import { Knowledge } from './knowledge.js';
import { type CheckOptions, type Plan, planOf } from './options.js';
import { type Failure, play } from './play.js';
import { type Scenario, scenarios } from './scenarios.js';
import { World } from './world.js';

/** What a passing check covered. */
export interface CheckReport {
  /** Gives the same scenarios again. */
  readonly seed: number;
  /** How many were played. */
  readonly runs: number;
  /** What the extension was found to listen to. */
  readonly listensTo: readonly Readonly<Record<'type' | 'source', string>>[];
  /** The owners for which a stand-in was played. */
  readonly standIns: readonly string[];
}

/** How {@link checkExtension} rejects. Its `code` is `CHECK_FAILED`, and its `cause` is what was thrown. */
export interface CheckFailure extends HubError {
  /** What went wrong. */
  readonly kind: FaultKind;
  /** Gives the same failure again. */
  readonly seed: number;
  /** The shrunk scenario, a sentence a step. */
  readonly steps: readonly string[];
}

const MAX_LESSONS = 8;
const SCENARIOS_A_LESSON = 15;
const MAX_SHOWN_STEPS = 30;

async function loadFastCheck(): Promise<typeof FastCheck> {
  try {
    return await import('fast-check');
  } catch (cause) {
    const message = 'checkExtension needs fast-check. Install it with: npm install --save-dev fast-check';
    throw new HubError('MISSING_DEPENDENCY', message, { cause });
  }
}

/** Plays scenarios with spies for data. What each round finds lets the next reach further. */
async function learn(fc: typeof FastCheck, plan: Plan): Promise<Knowledge> {
  const knowledge = new Knowledge(plan.subject);
  await play(new World(plan, knowledge, true), { steps: [], ownersAreLate: true });
  for (let lesson = 0, known = -1; lesson < MAX_LESSONS && (lesson < 2 || known < knowledge.size); lesson++) {
    known = knowledge.size;
    const sampling = { seed: plan.seed + lesson, numRuns: SCENARIOS_A_LESSON, unbiased: true };
    for (const scenario of fc.sample(scenarios(fc, knowledge, plan, true), sampling)) {
      const world = new World(plan, knowledge, true);
      await play(world, scenario);
      // Each loop costs its whole budget, and enough is known to find this one again.
      if (world.faults.isLooping) return knowledge;
    }
  }
  return knowledge;
}

/** Drops each step that the failure does not need. Shrinking values can leave some behind. */
async function prune(
  scenario: Scenario,
  failure: Failure,
  attempt: (scenario: Scenario) => Promise<Failure | undefined>,
): Promise<Failure> {
  for (const dropped of scenario.steps.keys()) {
    const shorter = { ...scenario, steps: scenario.steps.filter((_, at) => at !== dropped) };
    const found = await attempt(shorter);
    if (found?.kind === failure.kind) return prune(shorter, found, attempt);
  }
  return failure;
}

function explain({ extension, kind, text, steps, cause }: Failure, seed: number, run: number): CheckFailure {
  const lines = [
    `${extension} ${text}`,
    '',
    ...steps.slice(0, MAX_SHOWN_STEPS).map((step, at) => `  ${at + 1}. ${step}`),
    ...(steps.length > MAX_SHOWN_STEPS ? [`  … and ${steps.length - MAX_SHOWN_STEPS} more.`] : []),
    '',
    `Found in scenario ${run}, and shrunk. To see it again, pass { seed: ${seed} } with the same options.`,
  ];
  const message = lines.map((line) => printable(line)).join('\n');
  return Object.assign(new HubError('CHECK_FAILED', message, cause ? { cause } : {}), { kind, seed, steps });
}

/**
 * Learns what an extension listens to and reads, then plays it generated scenarios: odd and absent data,
 * in any order, with states, fetches and timers that come early or late. Needs Node and fast-check.
 *
 * @throws A {@link CheckFailure} with the shrunk steps and the seed.
 * @example
 * await checkExtension(Cart, { invariants: { 'never negative': ({ extension }) => extension.total >= 0 } });
 */
export async function checkExtension<Instance extends Extension>(
  extension: ExtensionClass<Instance>,
  options: CheckOptions<Instance> = {},
): Promise<CheckReport> {
  const plan = planOf(extension, options as CheckOptions);
  const { seed, runs } = plan;
  const fc = await loadFastCheck();
  return withDivertedGlobals(async () => {
    const knowledge = await learn(fc, plan);
    const attempt = (scenario: Scenario): Promise<Failure | undefined> =>
      play(new World(plan, knowledge, false), scenario);
    const failures: [Scenario, Failure][] = [];
    const property = fc.asyncProperty(scenarios(fc, knowledge, plan), async (scenario) => {
      const failure = await attempt(scenario);
      // Shrinking keeps to the kind of fault that it began with.
      if (!failure || failure.kind !== (failures[0]?.[1] ?? failure).kind) return true;
      failures.push([scenario, failure]);
      return false;
    });
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- the form that all of fast-check 4 has
    const result = await fc.check(property, { seed, numRuns: runs, unbiased: true });
    const smallest = failures.at(-1);
    if (smallest) throw explain(await prune(...smallest, attempt), seed, result.numRuns);
    if (result.failed) throw result.errorInstance;
    const own = [...knowledge.channels.values()].filter(({ isOwn }) => isOwn);
    return {
      seed,
      runs,
      listensTo: own.map(({ type, source }) => ({ type, source })),
      standIns: [...new Set(knowledge.dependencies.map(({ owner }) => owner))],
    };
  });
}

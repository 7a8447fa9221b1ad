// Plays one scenario from registration to shutdown, and stops at the first fault.

import { HubError, messageOf } from '../../errors.js';
import type { Extension } from '../../extension/extension.js';
import type { RegistrationResult } from '../../extension/registry.js';
import type { Fault } from './faults.js';
import type { Scenario, Step } from './scenarios.js';
import { shutDown, windDown } from './wind-down.js';
import type { World } from './world.js';

export interface Failure extends Fault {
  readonly extension: string;
  readonly steps: readonly string[];
}

/** A wait ends early after this many timers, so that a fast poll does not make a check slow. */
const MAX_TIMERS_A_WAIT = 30;

async function wait(world: World, ms: number): Promise<void> {
  const { clock } = world.hub;
  const began = clock.now();
  let fired = 0;
  while (fired < MAX_TIMERS_A_WAIT && !world.faults.first && (await world.tick(began + ms))) fired++;
  if (fired < MAX_TIMERS_A_WAIT && !world.faults.first) await clock.advance(began + ms - clock.now());
  world.say(`${clock.now() - began} ms pass.`);
}

async function take(world: World, step: Step): Promise<void> {
  const { surroundings, story } = world;
  switch (step.kind) {
    case 'events':
      for (const [at, event] of step.events.entries()) {
        surroundings.dispatch(typeof event === 'function' ? event() : event);
        if (at) story.push(`In the same tick, t${story.pop()?.slice(1)}`);
      }
      return;
    case 'reserve':
      return surroundings.reserve(step.dependency);
    case 'publish':
      return surroundings.publish(step.dependency, step.data, step.which);
    case 'fetch':
      return void surroundings.endFetch(step.which, step.outcome, step.data);
    case 'respond':
      surroundings.respond(step.which, step.data);
      return;
    case 'wait':
      return wait(world, step.ms);
  }
}

async function checkInvariants({ hub, plan, subject, faults }: World): Promise<void> {
  const checked = Object.assign(hub, { hub, extension: subject.instance as Extension });
  for (const [name, holds] of plan.invariants) {
    try {
      if ((await holds(checked)) === false) faults.add('invariant', `broke the invariant "${name}".`);
    } catch (error) {
      faults.add('invariant', `broke the invariant "${name}": ${messageOf(error)}`, error);
    }
  }
}

async function run(world: World, { steps, ownersAreLate }: Scenario): Promise<void> {
  const { hub, faults, surroundings, knowledge } = world;
  const { dependencies } = knowledge;
  if (!ownersAreLate) for (const dependency of dependencies) await surroundings.standIn(dependency);
  const absent = ownersAreLate ? [...new Set(dependencies.map(({ owner }) => owner))].join(', ') : '';
  world.say(`The extension is registered${absent && `, before ${absent}`}.`);

  let results: RegistrationResult[] = [];
  // Not awaited: an onRegistered may wait for a fetch or a timer that a later step brings.
  void hub.registerExtensions(world.classes, (all) => {
    results = all;
    const error = all.at(-1)?.error;
    if (error && error.code !== 'SHUT_DOWN') faults.threw('could not be registered', error.cause ?? error);
  });
  await hub.settle();
  const refused = results.slice(0, -1).find(({ error }) => error && error.code !== 'SHUT_DOWN');
  if (refused) throw new HubError('INVALID_ARGUMENT', `In "with": ${messageOf(refused.error)}`);

  for (const step of steps) {
    if (world.isLearning ? faults.isLooping : faults.first) return;
    await take(world, step);
    await hub.settle();
  }
  if (!faults.first) await windDown(world);
  if (!faults.first && !world.isLearning) await checkInvariants(world);
  if (faults.first) return;
  world.say('The hub shuts down.');
  await shutDown(world);
}

export async function play(world: World, scenario: Scenario): Promise<Failure | undefined> {
  try {
    await run(world, scenario);
    const { first } = world.faults;
    return first && { ...first, extension: world.name, steps: [...world.story] };
  } finally {
    await shutDown(world);
  }
}

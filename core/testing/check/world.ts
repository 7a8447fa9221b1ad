// The parts of one scenario: a fresh hub, the extensions in it, and the story so far.

import type { ExtensionClass } from '../../extension/extension.js';
import { TestHub } from '../test-hub/test-hub.js';
import { Faults } from './faults.js';
import { Probe } from './instrument.js';
import type { Knowledge } from './knowledge.js';
import type { Plan } from './options.js';
import { Surroundings } from './surroundings.js';

export class World {
  // No real time decides anything, and the scenario decides how slow start-up is.
  readonly hub = new TestHub({ limits: { timeSliceMs: Infinity, registrationMs: Infinity } });
  readonly story: string[] = [];
  readonly plan: Plan;
  readonly knowledge: Knowledge;
  /** Whether data is replaced by spies. They are not quite the real thing, so faults do not count then. */
  readonly isLearning: boolean;
  readonly faults: Faults;
  readonly surroundings: Surroundings;
  readonly subject: Probe;
  /** What to register, the extension under test last. */
  readonly classes: readonly ExtensionClass[];
  #chance: number;

  constructor(plan: Plan, knowledge: Knowledge, isLearning: boolean) {
    this.plan = plan;
    this.knowledge = knowledge;
    this.isLearning = isLearning;
    this.#chance = plan.seed;
    this.faults = new Faults(this);
    this.surroundings = new Surroundings(this);
    this.subject = new Probe(this, true);
    this.classes = [
      ...plan.companions.map((type) => new Probe(this, false).wrap(type)),
      this.subject.wrap(plan.subject),
    ];
  }

  /** Of the extension under test. */
  get name(): string {
    return this.subject.instance?.name ?? this.plan.subject.name;
  }

  say(sentence: string): void {
    this.story.push(sentence);
    this.faults.renewBudget();
  }

  /** `Math.random`, from the seed: a linear congruential generator. */
  random(): number {
    this.#chance = (Math.imul(this.#chance, 1_664_525) + 1_013_904_223) >>> 0;
    return this.#chance / 2 ** 32;
  }

  /** Fires the next timer that is due by `until`, and runs what it sets off. Says whether there was one. */
  async tick(until: number): Promise<boolean> {
    const { clock } = this.hub;
    if (clock.timers[0] && clock.timers[0].at > clock.now()) this.faults.renewBudget();
    if (!clock.fireNext(until)) return false;
    await this.hub.settle();
    return true;
  }
}

import type { Scheduler } from 'fast-check';
import { nextTurn } from '../../delivery/time-slice.js';
import type { ExtensionApi } from '../../extension/api.js';
import { Cast, PLANNED } from './cast.js';
import type { Scenario, ScenarioReport, ScenarioStep } from './scenario.js';
import { Twin } from './twin.js';

class Run {
  readonly #twin = new Twin();
  readonly #cast = new Cast(this.#twin, (label) => this.#wait(label));
  readonly #scenario: Scenario;
  readonly #scheduler: Scheduler;
  /** An extension outside the scenario, whose pending versions use up numbers and cause no events. */
  #ager: ExtensionApi | undefined;

  constructor(scenario: Scenario, scheduler: Scheduler) {
    this.#scenario = scenario;
    this.#scheduler = scheduler;
  }

  async play(): Promise<ScenarioReport> {
    const { hub, model, requests } = this.#twin;
    const { extensions, steps, startAfter } = this.#scenario;
    const unplanned: unknown[] = [];
    hub.on('error', ({ error, phase }) =>
      error === PLANNED ? model.reached.add(`${phase} throws`) : unplanned.push(error),
    );
    this.#cast.enrol('ager', ({ api }) => void (this.#ager = api).createPendingSharedState());
    extensions.forEach((plan, index) => plan.late || this.#cast.register(index, plan));

    for (const [at, step] of steps.entries()) {
      if (at === startAfter) this.#start();
      if (step[0] === 'pause') await this.#pause();
      else if (step[0] === 'advance') await this.#advance(step[1]);
      else this.#perform(step);
    }
    if (!model.started) this.#start();
    await this.#rest();
    while (this.#scheduler.count()) await this.#releaseOne();
    this.#readEverything();

    requests.fail('SHUT_DOWN', () => true);
    await hub.shutdown();
    await new Promise<void>(nextTurn);
    requests.rest();
    if (unplanned.length) throw unplanned[0];
    return { broken: model.broken, reached: model.reached };
  }

  #start(): void {
    void this.#twin.hub.start();
    this.#twin.model.start();
  }

  #perform(step: ScenarioStep): void {
    const { model } = this.#twin;
    const { actors } = this.#cast;
    switch (step[0]) {
      case 'act':
        return this.#twin.act(actors.get(step[1]), step[2]);
      case 'register': {
        const plan = this.#scenario.extensions[step[1]];
        if (model.started && !model.extensions.has(step[1])) model.reached.add('a late registration');
        return plan && this.#cast.register(step[1], plan);
      }
      case 'unregister':
        return this.#cast.unregister(step[1]);
      case 'abort':
        return this.#twin.abort(step[1]);
      case 'burst':
        for (let write = 0; write < step[2]; write++)
          this.#twin.act(actors.get(step[1]), { kind: 'set', xdm: false, at: null, value: { write } });
        return;
      case 'age':
        for (let left = step[1] - ((model.counter + step[2]) % step[1]); left > 0; left--) {
          this.#ager?.createPendingSharedState();
          model.counter++;
        }
    }
  }

  #wait(label: string): Promise<unknown> {
    return this.#scheduler.schedule(Promise.resolve(), label);
  }

  /** The next step takes its turn among the listeners that are waiting to end. */
  async #pause(): Promise<void> {
    await this.#rest();
    if (!this.#scheduler.count()) return;
    const turn = { hasCome: false };
    void this.#wait('the next step').then(() => (turn.hasCome = true));
    while (!turn.hasCome) await this.#releaseOne();
  }

  async #advance(ms: number): Promise<void> {
    const { clock, requests } = this.#twin;
    await this.#rest();
    await this.#rest(() =>
      clock.advance(ms).then(() => requests.fail('TIMEOUT', (it) => it.deadline <= clock.now())),
    );
  }

  #releaseOne(): Promise<void> {
    return this.#rest(() => this.#scheduler.waitNext(1));
  }

  /** Lets the hub do all that it can. With no time slices, that takes one turn of the event loop. */
  async #rest(first?: () => Promise<unknown>): Promise<void> {
    const { model, requests } = this.#twin;
    model.resting = false;
    await first?.();
    await new Promise<void>(nextTurn);
    model.rest();
    requests.rest();
  }

  /** Reads each written state at every event, however old. */
  #readEverything(): void {
    const { model, events } = this.#twin;
    for (const [owner, extension] of model.extensions) {
      for (const xdm of [false, true]) {
        const state = extension.state(xdm);
        const [newest] = state.versions;
        if (!newest) continue;
        for (const event of events) {
          this.#twin.read({ owner, xdm, barrier: false, resolution: 'ANY' }, event);
          this.#twin.read({ owner, xdm, barrier: true, resolution: 'LAST_SET' }, event);
          const age = newest.number - (event.number ?? 0);
          if (age > 64) model.reached.add(`a read over ${age > 4096 ? 4096 : 64} numbers back`);
        }
      }
    }
  }
}

/**
 * Plays a scenario on a fresh hub and on a model of it, and reports the laws that the hub broke.
 *
 * @param scheduler - From `fc.scheduler()`. It decides when async listeners and registrations end.
 */
export function runScenario(scenario: Scenario, scheduler: Scheduler): Promise<ScenarioReport> {
  return new Run(scenario, scheduler).play();
}

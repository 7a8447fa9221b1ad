import { isStrayPromise } from '../contain.js';
import { requireArgument } from '../errors.js';
import { Event, rebuild } from '../events/event.js';
import type { Preprocessor } from '../extension/api.js';
import type { Environment } from '../hub/environment.js';

interface Step {
  readonly owner: { readonly name: string };
  readonly preprocessor: Preprocessor;
}

/** The functions that see each event before any listener, in the order they were added. */
export class Preprocessors {
  readonly #env: Environment;
  #steps: readonly Step[] = [];

  constructor(env: Environment) {
    this.#env = env;
  }

  /** An owner that adds the same function twice has added it once. */
  add(owner: Step['owner'], preprocessor: Preprocessor): () => void {
    requireArgument(
      typeof preprocessor === 'function',
      'A preprocessor is a function that returns an event.',
    );
    const differs = (step: Step): boolean => step.owner !== owner || step.preprocessor !== preprocessor;
    if (this.#steps.every(differs)) this.#steps = [...this.#steps, { owner, preprocessor }];
    return () => void (this.#steps = this.#steps.filter(differs));
  }

  apply(original: Event): Event {
    let event = original;
    for (const { owner, preprocessor } of this.#steps) {
      try {
        const result = preprocessor(event);
        requireArgument(!isStrayPromise(result), 'A preprocessor cannot be async.');
        requireArgument(result instanceof Event, 'A preprocessor must return an event.');
        // A replacement takes over the identity, or state reads and responses would go astray.
        event = result.stamp === event.stamp ? result : rebuild(result, result.data, event.stamp, event);
      } catch (error) {
        this.#env.report(error, owner.name, 'preprocessor', event);
      }
    }
    return event;
  }
}

// A library's way to production.

import { quote, requireArgument } from '../../../core/toolkit/index.js';
import { ReactorError } from '../errors.js';
import type { CallOptions } from '../http/api.js';
import type { Build, Library, LibraryState } from '../resources/index.js';
import type { Related, WaitOptions } from './capabilities.js';
import { builds, environments } from './delivery.js';
import type { Routes } from './routes.js';
import { checkWaitOptions } from './wait.js';

/** Where to move a library. */
export interface TransitionOptions extends WaitOptions {
  /** The state to reach, or the action that leads there. */
  readonly state: LibraryState | 'develop' | 'submit' | 'approve' | 'reject' | 'publish';
}

/** The steps of a library. Each gives the library as it stands afterwards. */
export interface LibraryWorkflow {
  /** From development to submitted. Its last build must have succeeded. */
  readonly submit: Related<Library>;
  /** To approved. */
  readonly approve: Related<Library>;
  /** To rejected. */
  readonly reject: Related<Library>;
  /** From rejected back to development. */
  readonly develop: Related<Library>;
  /** Builds an approved library to the production environment, and waits for the build. */
  readonly publish: (id: string, options?: WaitOptions) => Promise<Library>;
  /** Any of these steps, by name. */
  readonly transition: (id: string, options: TransitionOptions) => Promise<Library>;
  /** Starts a build, and gives that while it is still pending: see `client.builds.waitFor`. */
  readonly build: Related<Build>;
}

const STEPS = [
  ['develop', 'development'],
  ['submit', 'submitted'],
  ['approve', 'approved'],
  ['reject', 'rejected'],
  ['publish', 'published'],
] as const;

export function libraryWorkflow(
  routes: Routes<Library>,
  assignEnvironment: (id: string, environmentId: string, options?: CallOptions) => Promise<void>,
): LibraryWorkflow {
  const { find } = routes.findable();
  const { create: build, waitFor } = builds(routes.connection);

  // The reply to a transition can say `build_required: false` wrongly, so the library is read again.
  const step =
    (action: string): Related<Library> =>
    async (id, options) => {
      await routes.action(action)(id, options);
      return find(id, options);
    };

  const publish = async (id: string, options?: WaitOptions): Promise<Library> => {
    checkWaitOptions(options);
    const call = { signal: options?.signal };
    const refuse = (why: string): ReactorError =>
      new ReactorError('REACTOR_CANNOT_PUBLISH', `Cannot publish library ${id}: ${why}.`);
    const library = await find(id, call);
    if (library.state !== 'approved')
      throw refuse(`its state is ${quote(library.state)}, and only an approved one can be`);

    const propertyId = library.relationshipId('property') ?? (await routes.one('property')(id, call)).id;
    const [production] = await environments(routes.connection).listForProperty(propertyId, {
      ...call,
      filter: { stage: 'production' },
    });
    if (!production) throw refuse('its property has no production environment. Create one first');
    if (library.environmentId !== production.id) await assignEnvironment(id, production.id, call);
    await waitFor((await build(id, call)).id, options);
    return find(id, call);
  };

  const steps = {
    develop: step('develop'),
    submit: step('submit'),
    approve: step('approve'),
    reject: step('reject'),
    publish,
  };
  return {
    ...steps,
    build,
    async transition(id, options) {
      const { state: wanted } = { ...options };
      const [action] = STEPS.find((names) => names.some((name) => name === wanted)) ?? [];
      requireArgument(
        action !== undefined,
        `A transition needs { state }: one of ${STEPS.map(([, state]) => state).join(', ')}.`,
      );
      return steps[action](id, options);
    },
  };
}

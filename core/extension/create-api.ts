import { copyData } from '../events/data.js';
import type { Runtime } from '../hub/runtime.js';
import { applyRecipe } from '../state/draft.js';
import { createAccess } from './access.js';
import type { ExtensionApi } from './api.js';
import type { Member } from './member.js';
import { notRegistered } from './registry.js';

/** An extension's `api`. It acts for that one registration, never for a successor of the same name. */
export function createApi(runtime: Runtime, member: Member): ExtensionApi {
  const { dispatcher, env, states } = runtime;
  const { mailbox, storage, clock, log } = member;
  let controller: AbortController | undefined;

  const setStopped = (stopped: boolean): void => {
    if (dispatcher.closed) return;
    if (member.closed) throw notRegistered(member.name);
    const changed = mailbox.isStopped !== stopped;
    if (stopped) mailbox.stop();
    else mailbox.start();
    if (changed) env.traceLifecycle(stopped ? 'stopped' : 'resumed', member.name);
  };

  const untilClosed = (remove: () => void): (() => void) => {
    const stopWatching = member.onClose(remove);
    return () => {
      stopWatching();
      remove();
    };
  };

  const setter =
    (xdm: boolean): ExtensionApi['createSharedState'] =>
    (state, event = null) =>
      states.set(member, xdm, copyData(state, 'state'), event);

  const updater =
    (xdm: boolean): ExtensionApi['updateSharedState'] =>
    (recipe, event = null) =>
      states.set(
        member,
        xdm,
        applyRecipe(member.store(xdm).newestSet?.value ?? Object.freeze({}), recipe),
        event,
      );

  // Not a spread, which some compilers lower in a way that calls the getter.
  const own: Omit<ExtensionApi, keyof ReturnType<typeof createAccess>> = {
    storage,
    clock,
    log,
    fetch: env.fetch,
    // Made on demand, since not every engine has AbortController.
    get signal() {
      if (!controller) {
        controller = new AbortController();
        member.onClose(() => controller?.abort());
      }
      return controller.signal;
    },
    createSharedState: setter(false),
    createXDMSharedState: setter(true),
    createPendingSharedState: (event = null) => states.reserve(member, false, event),
    createPendingXDMSharedState: (event = null) => states.reserve(member, true, event),
    updateSharedState: updater(false),
    updateXDMSharedState: updater(true),
    startEvents: () => setStopped(false),
    stopEvents: () => setStopped(true),
    unregisterExtension: () => {
      if (member.registered) void runtime.registry.unregister(member);
    },
    registerPreprocessor: (preprocessor) => untilClosed(dispatcher.preprocessors.add(member, preprocessor)),
    on: (name, handler) => untilClosed(env.signals.on(name, handler)),
    setDiagnosisNote: (note) => void (member.note = note),
    reportError: (error, event) => env.report(error, member.name, 'background', event),
  };
  return Object.assign(
    own,
    createAccess(runtime, member, () => member.name),
  );
}

// Plays one recorded Android scenario. It uses no test runner and no host API, so it also runs in other engines.

import { Event, EventHub, EventSource, EventType, Extension, HUB_NAME } from 'eventhub-runtime';

function labelOf(event) {
  if (event.type !== EventType.HUB || event.source !== EventSource.SHARED_STATE) return event.name;
  const owner = event.data.stateowner === HUB_NAME ? 'hub' : event.data.stateowner;
  return `${event.name.endsWith('(XDM)') ? 'xdm' : 'state'}:${owner}`;
}

const read = (api, { owner, xdm, barrier, resolution }, event) =>
  api[xdm ? 'getXDMSharedState' : 'getSharedState'](owner, event, barrier, resolution);

const write = (api, xdm, data, event) => api[xdm ? 'createXDMSharedState' : 'createSharedState'](data, event);

function act(api, name, action, event) {
  const label = labelOf(event);
  if (action.op === 'set') write(api, action.xdm, { by: label }, event);
  else if (action.op === 'dispatch') api.dispatch(new Event(`${label}+${name}`, action.type, action.source));
  else api.dispatch(new Event(`${label}>${name}`, event.type, 'response', null, { inResponseTo: event }));
}

function extensionClass({ name, listeners, gate }, heard, apis) {
  class Ungated extends Extension {
    name = name;

    onRegistered() {
      apis[name] = this.api;
      for (const { type, source, do: actions } of listeners) {
        this.api.registerEventListener(
          type === '*' ? EventType.WILDCARD : type,
          source === '*' ? EventSource.WILDCARD : source,
          (event) => {
            heard[name].push(labelOf(event));
            for (const action of actions) act(this.api, name, action, event);
          },
        );
      }
    }
  }
  class Gated extends Ungated {
    readyForEvent(event) {
      return read(this.api, gate, event)?.status === 'SET';
    }
  }
  return gate ? Gated : Ungated;
}

/** What the recording expects, in the shape that `playTrace` returns. */
export function expectedOf({ steps, heard }) {
  const expectations = (op) => steps.filter((step) => step.op === op).map((step) => step.expect);
  return { heard, reads: expectations('get'), responses: expectations('request'), errors: [] };
}

export async function playTrace({ extensions, steps }) {
  const hub = new EventHub({ logLevel: 'silent' });
  const result = { heard: {}, reads: [], responses: [], errors: [] };
  const [apis, classes, events, resolvers] = [{}, {}, {}, {}];
  hub.on('error', ({ message }) => result.errors.push(message));
  for (const extension of extensions) {
    result.heard[extension.name] = [];
    classes[extension.name] = extensionClass(extension, result.heard, apis);
  }

  const operations = {
    register: ({ ext }) => hub.registerExtension(classes[ext]).catch(() => undefined),
    unregister: ({ ext }) => hub.unregisterExtension(ext),
    start: () => hub.start(),
    dispatch: ({ id, type, source }) => hub.dispatch((events[id] = new Event(id, type, source))),
    request: ({ id, type, source }) => {
      const at = result.responses.push(null) - 1;
      hub.request((events[id] = new Event(id, type, source)), { timeout: Infinity }).then(
        (response) => (result.responses[at] = labelOf(response)),
        () => undefined,
      );
    },
    set: ({ ext, xdm, at, data }) => write(apis[ext], xdm, data, events[at]),
    pending: ({ ext, xdm, at, handle }) => {
      resolvers[handle] = apis[ext][xdm ? 'createPendingXDMSharedState' : 'createPendingSharedState'](
        events[at],
      );
    },
    resolve: ({ handle, data }) => resolvers[handle]?.resolve(data),
    get: (step) => result.reads.push(read(apis[step.ext], step, events[step.at])),
    stopEvents: ({ ext }) => apis[ext].stopEvents(),
    startEvents: ({ ext }) => apis[ext].startEvents(),
  };
  for (const step of steps) {
    await operations[step.op](step);
    await hub.idle();
  }
  await hub.shutdown();
  return result;
}

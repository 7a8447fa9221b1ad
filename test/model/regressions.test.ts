import { Event, EventHub, Extension, type ExtensionApi } from 'eventhub-runtime';
import { VirtualClock } from 'eventhub-runtime/testing';
import { describe, expect, it } from 'vitest';

const makeHub = () => new EventHub({ clock: new VirtualClock(), logLevel: 'silent' });
const question = () => new Event('Question', 'quiz', 'request');

describe('a request belongs to the registration that made it', () => {
  it('outlasts a successor of the same name', async () => {
    const apis: ExtensionApi[] = [];
    class Asker extends Extension {
      readonly name = 'asker';
      override onRegistered() {
        apis.push(this.api);
      }
    }
    const hub = makeHub();
    await hub.registerExtensions([Asker]);
    await hub.unregisterExtension(Asker);
    const asked = question();
    const reply = apis[0]!.request(asked);
    await hub.registerExtension(Asker);
    await hub.unregisterExtension(Asker);
    hub.dispatch(new Event('Answer', 'quiz', 'response', null, { inResponseTo: asked }));
    await expect(reply).resolves.toMatchObject({ name: 'Answer' });
  });

  it('is aborted with its extension, even if it was made before the extension had a name', async () => {
    let outcome;
    class Eager extends Extension {
      readonly name = 'eager';
      readonly reply = this.api.request(question()).catch((error) => (outcome = error.code));
    }
    const hub = makeHub();
    await hub.registerExtensions([Eager]);
    await hub.unregisterExtension(Eager);
    expect(outcome).toBe('ABORTED');
  });
});

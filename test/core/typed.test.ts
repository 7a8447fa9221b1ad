import { defineEvent, defineState, Event, EventSource } from 'eventhub-runtime';
import { describe, expect, it, vi } from 'vitest';
import { join, makeHub, thrownBy } from './support.js';

const schemaOf = (validate) => ({ '~standard': { version: 1, vendor: 'test', validate } });
const hasText = (key) =>
  schemaOf((value) =>
    typeof value?.[key] === 'string' ? { value } : { issues: [{ message: 'not text', path: [{ key }, 0] }] },
  );

const Greet = defineEvent({
  name: 'Greet',
  type: 't',
  source: 's',
  schema: hasText('who'),
  replySchema: hasText('text'),
});

describe('defineEvent', () => {
  it('makes a request and its response', async () => {
    const { hub } = makeHub();
    hub.registerEventListener(Greet, (event) =>
      hub.dispatch(Greet.respond(event, { text: `hi ${event.data.who}` })),
    );
    await hub.start();
    const request = Greet.create({ who: 'Ada' }, { mask: ['who'] });
    expect(request).toMatchObject({ name: 'Greet', type: 't', source: 's', mask: ['who'] });
    expect(await hub.request(request)).toMatchObject({
      name: 'Greet response',
      type: 't',
      source: EventSource.RESPONSE_CONTENT,
      data: { text: 'hi Ada' },
    });
  });

  it('needs only a type and a source', async () => {
    const { hub } = makeHub();
    const Bare = defineEvent({ type: 't', source: 's', replySource: 'r' });
    const controller = new AbortController();
    const listener = vi.fn(() => controller.abort());
    hub.registerEventListener(Bare, listener, { signal: controller.signal });
    await hub.start();
    hub.dispatch(Bare.create(null));
    hub.dispatch(Bare.create(null));
    await hub.idle();
    expect(listener.mock.calls).toMatchObject([[{ name: 't' }]]);
    expect(Bare.respond(Bare.create(null), null).source).toBe('r');
  });

  it('refuses data that does not fit, and keeps it from the listener', async () => {
    const { hub, error } = makeHub();
    const message = '"Greet" does not fit its schema at who.0: not text';
    expect(thrownBy(() => Greet.create({ who: 1 }))).toMatchObject({ code: 'INVALID_DATA', message });
    expect(() => Greet.respond(Greet.create({ who: '' }), {})).toThrow(/at text/);
    const listener = vi.fn();
    hub.registerEventListener(Greet, listener);
    await hub.start();
    hub.dispatch(new Event('Greet', 't', 's'));
    await hub.idle();
    expect(listener).not.toHaveBeenCalled();
    expect(error[0].error.message).toBe(message);
  });

  it('refuses an async schema', () => {
    const Slow = defineEvent({ type: 't', source: 's', schema: schemaOf(async (value) => ({ value })) });
    expect(() => Slow.create({})).toThrow(/must be synchronous/);
  });
});

describe('defineState', () => {
  it('reads by definition, and checks the value', async () => {
    const { hub } = makeHub();
    const User = defineState(
      'user',
      schemaOf((value) => (value.id ? { value } : { issues: [{ message: 'no id' }] })),
    );
    const { api } = await join(hub, 'user');
    expect(hub.getSharedState(User)).toEqual({ status: 'NONE', value: null });
    api.createSharedState(User.check({ id: 'a' }));
    expect(hub.getSharedState(User).value).toEqual({ id: 'a' });
    api.createSharedState({});
    expect(() => hub.getSharedState(User)).toThrow('The state of user does not fit its schema: no id');
    expect(hub.getSharedState(defineState('user')).value).toEqual({});
  });
});

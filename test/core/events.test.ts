import { Event, EventSource, EventType, VERSION } from 'eventhub-runtime';
import { describe, expect, it, vi } from 'vitest';
import manifest from '../../package.json';
import { itAtScale, makeHub, ping, thrownBy } from './support.js';

const UUID = /^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$/;
const nested = (depth) => (depth ? { a: nested(depth - 1) } : 1);

describe('an event', () => {
  it('has its own stable id, a time, and no number until it is dispatched', () => {
    const event = ping();
    expect(event.id).toMatch(UUID);
    expect(event.id).toBe(event.id);
    expect(ping().id).not.toBe(event.id);
    expect(Math.abs(event.timestamp - Date.now())).toBeLessThan(60_000);
    expect(event).toMatchObject({
      number: undefined,
      data: null,
      responseId: null,
      parentId: null,
      mask: null,
    });
  });

  it('gets an id where the host has no crypto', () => {
    vi.stubGlobal('crypto', undefined);
    const ids = Array.from({ length: 200 }, () => ping().id);
    vi.unstubAllGlobals();
    for (const id of ids) expect(id).toMatch(UUID);
    expect(new Set(ids).size).toBe(200);
    expect(new Set(ids.map((id) => id[0])).size).toBeGreaterThan(8);
  });

  it('cannot be changed', () => {
    const event = new Event('a', 'b', 'c', { list: [{ x: 1 }] }, { mask: ['x'] });
    expect(() => (event.name = 'z')).toThrow(TypeError);
    expect(() => (event.data.list[0].x = 2)).toThrow(TypeError);
    expect(() => event.data.list.push(2)).toThrow(TypeError);
    expect(() => event.mask.push('y')).toThrow(TypeError);
  });

  it('links to its request and parent, given as events or as ids', () => {
    const [request, parent] = [ping(), ping()];
    const links = (options) => {
      const { responseId, parentId } = new Event('a', 'b', 'c', null, options);
      return [responseId, parentId];
    };
    expect(links({ inResponseTo: request })).toEqual([request.id, request.id]);
    expect(links({ parent })).toEqual([null, parent.id]);
    expect(links({ inResponseTo: 'r', parent: 'p' })).toEqual(['r', 'p']);
    expect(() => links({ parent: {} })).toThrow(/an Event or its id/);
  });

  it('can be built as in Adobe’s SDKs', () => {
    const [request, parent] = [ping(), ping()];
    const builder = new Event.Builder('a', 'b', 'c', ['k']).setEventData({ k: 1 }).inResponseToEvent(request);
    expect(builder.build()).toMatchObject({ name: 'a', type: 'b', source: 'c', data: { k: 1 }, mask: ['k'] });
    expect(builder.build()).toMatchObject({ responseId: request.id, parentId: request.id });
    expect(builder.chainToParentEvent(parent).build()).toMatchObject({
      responseId: request.id,
      parentId: parent.id,
    });
  });

  it('keeps its identity and links when cloned with other data', () => {
    const event = new Event('a', 'b', 'c', { x: 1 }, { inResponseTo: 'r', parent: 'p', mask: ['x'] });
    makeHub().hub.dispatch(event);
    expect(event.cloneWithEventData({ y: 2 }).toJSON()).toEqual({ ...event.toJSON(), data: { y: 2 } });
    expect(JSON.parse(JSON.stringify(event))).toMatchObject({
      id: event.id,
      number: 1,
      timestamp: event.timestamp,
    });
  });

  it.each([
    [null, 'source'],
    ['type', undefined],
  ])('needs a type and a source (%s, %s)', (type, source) => {
    expect(thrownBy(() => new Event('a', type, source))).toMatchObject({
      name: 'HubError',
      code: 'INVALID_ARGUMENT',
      message: expect.stringContaining('type and source'),
    });
  });
});

describe('event data', () => {
  it('is a copy, and the caller’s object is untouched', () => {
    const mine = { inner: { n: 1 }, flags: [true, null, 'x', NaN] };
    const { data } = ping('a', mine);
    expect(data).toEqual(mine);
    mine.inner.n = 2;
    expect(data.inner.n).toBe(1);
  });

  it('leaves out undefined and inherited members, and honours toJSON', () => {
    class Point {
      x = 1;
    }
    const { data } = ping('a', {
      gone: undefined,
      list: [undefined],
      date: new Date(0),
      custom: { toJSON: () => ({ a: [1] }) },
      point: new Point(),
      heir: Object.create({ inherited: 1 }),
      bare: Object.assign(Object.create(null), { k: 1 }),
    });
    expect(data).toStrictEqual({
      list: [null],
      date: '1970-01-01T00:00:00.000Z',
      custom: { a: [1] },
      point: { x: 1 },
      heir: {},
      bare: { k: 1 },
    });
  });

  it('treats __proto__ as an ordinary key', () => {
    const { data } = ping('a', JSON.parse('{"__proto__": {"admin": true}}'));
    expect(data.admin).toBeUndefined();
    expect(JSON.stringify(data)).toBe('{"__proto__":{"admin":true}}');
  });

  const loop = { a: [{}] };
  loop.a[0].back = loop;
  it.each([
    [{ a: [0, { b() {} }] }, 'data.a[1].b is a function'],
    [{ s: Symbol('x') }, 'data.s is a symbol'],
    [{ n: 1n }, 'data.n is a bigint'],
    [{ m: new Map() }, 'data.m is of type Map'],
    [{ 's\n': new Set() }, 'data.s\\u000a is of type Set'],
    [loop, 'data.a[0].back closes a cycle'],
    [nested(257), `data${'.a'.repeat(20)}… is nested deeper than 256`],

    [JSON.parse(`{"a":${'['.repeat(300)}${']'.repeat(300)}}`), 'is nested deeper than 256'],
    [[1], 'data must be an object or null'],
    ['text', 'data must be an object or null'],
  ])('refuses what JSON cannot hold, naming the path (%#)', (data, message) => {
    expect(thrownBy(() => ping('a', data))).toMatchObject({
      code: 'INVALID_DATA',
      message: expect.stringContaining(message),
    });
  });

  it('accepts data right at the depth limit, and the same object twice', () => {
    const shared = { n: 1 };
    expect(ping('a', nested(256)).data).toEqual(nested(256));

    expect(ping('a', { a: shared, b: shared }).data).toEqual({ a: shared, b: shared });
  });

  itAtScale('may hold 1,000,000 values and no more', () => {
    expect(ping('a', { big: new Array(999_999).fill(0) }).data.big).toHaveLength(999_999);
    expect(() => ping('a', { big: new Array(1_000_000).fill(0) })).toThrow(
      'data.big[999999] is past the limit',
    );
  });

  itAtScale('refuses an object that doubles at each level without expanding it', () => {
    let bomb = { toJSON: () => ping('inner', { n: 1 }).name };
    for (let level = 0; level < 100; level++) bomb = { l: bomb, r: bomb };
    expect(() => ping('a', bomb)).toThrow(/1,000,000 values/);
  });

  it('lets a getter’s own error through', () => {
    const failure = new Error('mine');
    const data = {
      get x() {
        throw failure;
      },
    };
    expect(thrownBy(() => ping('a', data))).toBe(failure);
  });
});

describe('constants', () => {
  const suffixes = (constants, prefix) =>
    Object.entries(constants)
      .map(([name, value]) => `${name}=${value.replace(prefix, '.')}`)
      .sort()
      .join(' ');

  it('have the names and values of Android’s event types', () => {
    expect(suffixes(EventType, 'com.adobe.eventType.')).toBe(
      'ACQUISITION=.acquisition ANALYTICS=.analytics ASSURANCE=.assurance AUDIENCEMANAGER=.audienceManager ' +
        'CAMPAIGN=.campaign CONFIGURATION=.configuration CONSENT=.edgeConsent CUSTOM=.custom EDGE=.edge ' +
        'EDGE_IDENTITY=.edgeIdentity EDGE_MEDIA=.edgeMedia GENERIC_DATA=.generic.data ' +
        'GENERIC_IDENTITY=.generic.identity GENERIC_LIFECYCLE=.generic.lifecycle GENERIC_PII=.generic.pii ' +
        'GENERIC_TRACK=.generic.track HUB=.hub IDENTITY=.identity LIFECYCLE=.lifecycle LOCATION=.location ' +
        'MEDIA=.media MESSAGING=.messaging PII=.pii PLACES=.places PROFILE_ATTRIBUTE=.profileAttribute ' +
        'RULES_ENGINE=.rulesEngine SIGNAL=.signal SYSTEM=.system TARGET=.target USERPROFILE=.userProfile ' +
        'WILDCARD=._wildcard_',
    );
  });

  it('have the names and values of Android’s event sources', () => {
    expect(suffixes(EventSource, 'com.adobe.eventSource.')).toBe(
      'APPLICATION_CLOSE=.applicationClose APPLICATION_LAUNCH=.applicationLaunch ' +
        'CONSENT_PREFERENCE=consent:preferences CONTENT_COMPLETE=.contentComplete CREATE_TRACKER=.createTracker ' +
        'DEBUG=.debug ERROR_RESPONSE_CONTENT=.errorResponseContent NONE=.none OS=.os ' +
        'REMOVE_IDENTITY=.removeIdentity REQUEST_CONTENT=.requestContent REQUEST_IDENTITY=.requestIdentity ' +
        'REQUEST_PROFILE=.requestProfile REQUEST_RESET=.requestReset RESET_COMPLETE=.resetComplete ' +
        'RESPONSE_CONTENT=.responseContent RESPONSE_IDENTITY=.responseIdentity RESPONSE_PROFILE=.responseProfile ' +
        'SHARED_STATE=.sharedState TRACK_MEDIA=.trackMedia UPDATE_CONSENT=.updateConsent ' +
        'UPDATE_IDENTITY=.updateIdentity WILDCARD=._wildcard_',
    );
  });

  it('include the package’s version', () => expect(VERSION).toBe(manifest.version));
});

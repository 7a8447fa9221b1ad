import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Event, EventSource, EventType, Extension, HUB_NAME, memoryStorage, VERSION } from 'eventhub-runtime';
import { Configuration } from 'eventhub-runtime/configuration';
import {
  Event as NativeEvent,
  LogLevel,
  MobileCore,
  PrivacyStatus,
  WrapperType,
} from 'eventhub-runtime/mobile-core';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { listenForTest } from '../support/listen.js';
import { temporaryFolder } from '../support/temporary-folder.js';

const RULES = 'eventhub.rules';
const CONFIGURATION = 'com.adobe.module.configuration';
const configuration = () => MobileCore.hub.getSharedState(CONFIGURATION)?.value;
const code = (code) => expect.objectContaining({ code });

let heard;
let logger;

class Recorder extends Extension {
  name = 'com.example.recorder';
  onRegistered() {
    this.api.registerEventListener(EventType.WILDCARD, EventSource.WILDCARD, (event) => {
      if (event.type !== EventType.HUB && event.type !== EventType.CONFIGURATION) heard.push(event);
    });
    this.api.registerEventListener('echo', 'ask', (event) => {
      this.api.dispatch(new Event('Echoed', 'echo', 'answer', event.data, { inResponseTo: event }));
    });
  }
}

const serve = (body) =>
  listenForTest((request, response) => response.end(JSON.stringify({ ...body, path: request.url })));

const offline = () => Promise.reject(new Error('This test has no network.'));

beforeEach(() => {
  heard = [];
  logger = { error: vi.fn(), warn: vi.fn(), info: vi.fn(), debug: vi.fn(), trace: vi.fn() };
  MobileCore.setOptions({ logger, fetch: offline });
});
afterEach(() => MobileCore.reset());

describe('the default hub', () => {
  it('keeps calls made before registration, in order', async () => {
    MobileCore.trackState('home');
    MobileCore.setPrivacyStatus(PrivacyStatus.OPT_OUT);
    const status = MobileCore.getPrivacyStatus();
    MobileCore.trackAction('buy');
    await MobileCore.registerExtensions([Recorder]);

    expect(await status).toBe('OPT_OUT');
    await MobileCore.hub.idle();
    expect(heard.map(({ data }) => data.state ?? data.action)).toEqual(['home', 'buy']);
  });

  it('takes options after setLogLevel, and refuses them once it is in use', () => {
    MobileCore.setLogLevel(LogLevel.DEBUG);
    MobileCore.setOptions({ storage: memoryStorage() });
    expect(MobileCore.hub.logLevel).toBe('debug');
    expect(() => MobileCore.setOptions({})).toThrow(code('ALREADY_IN_USE'));
  });

  it('is shut down and replaced by reset', async () => {
    const first = MobileCore.hub;
    const open = expect(MobileCore.getPrivacyStatus()).rejects.toMatchObject({ code: 'SHUT_DOWN' });
    await MobileCore.reset();
    await open;
    expect(MobileCore.hub).not.toBe(first);
  });

  it('remembers overrides across a restart on the same storage', async () => {
    const storage = memoryStorage();
    MobileCore.setOptions({ storage });
    await MobileCore.registerExtensions([]);
    MobileCore.setPrivacyStatus(PrivacyStatus.OPT_IN);
    await MobileCore.hub.idle();
    await MobileCore.reset();

    MobileCore.setOptions({ storage, fetch: offline });
    await MobileCore.registerExtensions([]);
    expect(await MobileCore.getPrivacyStatus()).toBe('OPT_IN');
  });
});

describe('registration', () => {
  it('adds Configuration and Rules once, and calls back', async () => {
    const done = vi.fn();
    const results = await Promise.all([
      MobileCore.registerExtensions([], done),
      MobileCore.registerExtensions([Recorder]),
    ]);
    expect(results.flat()).toMatchObject([
      { name: CONFIGURATION, ok: true },
      { name: RULES, ok: true },
      { name: 'com.example.recorder', ok: true },
    ]);
    expect(done).toHaveBeenCalledOnce();
  });

  it("prefers the app's own Configuration", async () => {
    const results = await MobileCore.registerExtensions([Configuration.with({ initial: { org: 'acme' } })]);
    await MobileCore.hub.idle();
    expect(results).toMatchObject([
      { name: RULES, ok: true },
      { name: CONFIGURATION, ok: true },
    ]);
    expect(configuration()).toEqual({ org: 'acme' });
  });

  it('lists and removes extensions, and names the wrapper', async () => {
    MobileCore.setWrapperType(WrapperType.REACT_NATIVE);
    await MobileCore.registerExtension(Recorder);
    await MobileCore.registerExtensions([]);
    expect(MobileCore.hub.getSharedState(HUB_NAME).value.wrapper.type).toBe('R');
    expect(JSON.parse(MobileCore.getRegisteredExtensions())).toHaveProperty(['com.example.recorder']);
    await MobileCore.unregisterExtension(Recorder);
    expect(Object.keys(JSON.parse(MobileCore.getRegisteredExtensions()))).toEqual([CONFIGURATION, RULES]);
  });
});

describe('configuration', () => {
  it.each(['configureWithAppID', 'configureWithAppId', 'initialize', 'initializeWithAppId'])(
    'is downloaded by %s',
    async (method) => {
      MobileCore.setOptions({ fetch, baseUrl: await serve({ 'global.privacy': 'optedin' }) });
      await MobileCore[method]('my-app');
      await MobileCore.registerExtensions([]);
      expect(await MobileCore.getPrivacyStatus()).toBe('OPT_IN');
      expect(configuration().path).toBe('/my-app.json');
    },
  );

  it.each(['configureWithFileInPath', 'configureWithFileInAssets'])('is read by %s', async (method) => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'config.json'), '{"global.privacy":"optedout"}');
    MobileCore[method](join(folder, 'config.json'));
    await MobileCore.registerExtensions([]);
    expect(await MobileCore.getPrivacyStatus()).toBe('OPT_OUT');
  });

  it('is overridden and restored, and a call without an argument changes nothing', async () => {
    MobileCore.setOptions({ initial: { a: 1 } });
    await MobileCore.registerExtensions([]);
    MobileCore.updateConfiguration({ a: 2 });
    MobileCore.updateConfiguration();
    MobileCore.configureWithAppId();
    expect(await MobileCore.getPrivacyStatus()).toBe('UNKNOWN');
    expect(configuration()).toEqual({ a: 2 });
    MobileCore.clearUpdatedConfiguration();
    await MobileCore.getPrivacyStatus();
    expect(configuration()).toEqual({ a: 1 });
  });

  it('gives the organisation to getSdkIdentities', async () => {
    MobileCore.setOptions({ initial: { 'experienceCloud.org': 'acme@AdobeOrg' } });
    await MobileCore.registerExtensions([]);
    expect(JSON.parse(await MobileCore.getSdkIdentities())).toEqual({
      companyContexts: [{ namespace: 'imsOrgID', value: 'acme@AdobeOrg' }],
    });
  });
});

describe("Adobe's events", () => {
  it.each([
    [
      'trackAction',
      ['buy', { a: '1' }],
      'generic.track/requestContent',
      { action: 'buy', contextdata: { a: '1' } },
    ],
    ['trackAction', [], 'generic.track/requestContent', { action: '', contextdata: {} }],
    ['trackState', ['home', null], 'generic.track/requestContent', { state: 'home', contextdata: {} }],
    ['collectPii', [{ a: '1' }], 'generic.pii/requestContent', { contextdata: { a: '1' } }],
    [
      'lifecycleStart',
      [{ a: '1' }],
      'generic.lifecycle/requestContent',
      { action: 'start', additionalcontextdata: { a: '1' } },
    ],
    ['lifecyclePause', [], 'generic.lifecycle/requestContent', { action: 'pause' }],
    ['setAdvertisingIdentifier', ['ad'], 'generic.identity/requestContent', { advertisingidentifier: 'ad' }],
    ['setPushIdentifier', [], 'generic.identity/requestContent', { pushidentifier: null }],
    ['resetIdentities', [], 'generic.identity/requestReset', null],
    ['collectMessageInfo', [{ a: 1 }], 'generic.data/os', { a: 1 }],
    ['collectLaunchInfo', [{ a: 1 }], 'generic.data/os', { a: 1 }],
    [
      'updateProfileAttributes',
      [{ timeZone: 'UTC' }],
      'profileAttribute/requestContent',
      { timeZone: 'UTC' },
    ],
  ])('%s(...%j) sends %s, even when detached from the class', async (name, args, route, data) => {
    const method = MobileCore[name];
    method(...args);
    await MobileCore.registerExtensions([Recorder]);
    await MobileCore.hub.idle();
    const [type, source] = route.split('/');
    expect(heard.map((event) => [event.type, event.source, event.data])).toEqual([
      [`com.adobe.eventType.${type}`, `com.adobe.eventSource.${source}`, data],
    ]);
  });

  it('are not sent for empty data', async () => {
    MobileCore.collectPii({});
    MobileCore.collectMessageInfo(null);
    await MobileCore.registerExtensions([Recorder]);
    await MobileCore.hub.idle();
    expect(heard).toEqual([]);
  });
});

describe('the Android style', () => {
  it('gives values to a function or to an object', async () => {
    await MobileCore.registerExtensions([Recorder]);
    const request = new Event.Builder('Echo', 'echo', 'ask').setEventData({ n: 1 }).build();
    expect(await new Promise((call) => MobileCore.getPrivacyStatus(call))).toBe('UNKNOWN');
    expect(await new Promise((call, fail) => MobileCore.getSdkIdentities({ call, fail }))).toBe('{}');
    expect(
      await new Promise((call, fail) =>
        MobileCore.dispatchEventWithResponseCallback(request, 5000, { call, fail }),
      ),
    ).toMatchObject({ responseId: request.id, data: { n: 1 } });
  });

  it('gives an error to fail', async () => {
    const callback = { call: vi.fn(), fail: vi.fn() };
    MobileCore.getPrivacyStatus(callback);
    await MobileCore.reset();
    await vi.waitFor(() => expect(callback.fail).toHaveBeenCalledExactlyOnceWith(code('SHUT_DOWN')));
    expect(callback.call).not.toHaveBeenCalled();
  });

  it('listens until the listener is removed', async () => {
    const listener = vi.fn();
    const stop = MobileCore.registerEventListener(
      EventType.GENERIC_TRACK,
      EventSource.REQUEST_CONTENT,
      listener,
    );
    await MobileCore.registerExtensions([]);
    MobileCore.trackAction('first');
    await MobileCore.hub.idle();
    stop();
    MobileCore.trackAction('second');
    await MobileCore.hub.idle();
    expect(listener.mock.calls.map(([event]) => event.data.action)).toEqual(['first']);
  });
});

describe('the React Native style', () => {
  it.each([
    ['an Event', () => new NativeEvent('Echo', 'echo', 'ask', { n: 1 })],
    [
      'a plain object',
      () => ({ eventName: 'Echo', eventType: 'echo', eventSource: 'ask', eventData: { n: 1 } }),
    ],
  ])('sends %s and reads the response by its names', async (_, create) => {
    await MobileCore.registerExtensions([Recorder]);
    expect(await MobileCore.dispatchEvent(create())).toBe(true);
    const { eventName, eventType, eventSource, eventData } =
      await MobileCore.dispatchEventWithResponseCallback(create(), 5000);
    expect([eventName, eventType, eventSource, eventData]).toEqual(['Echoed', 'echo', 'answer', { n: 1 }]);
  });

  it('explains a timeout', async () => {
    const request = MobileCore.dispatchEventWithResponseCallback(
      new NativeEvent('Echo', 'echo', 'ask', {}),
      5,
    );
    await expect(request).rejects.toMatchObject({ code: 'TIMEOUT', reason: 'not-started' });
  });

  it.each(Object.values(LogLevel))(
    'reads back the log level %s, before and after first use',
    async (level) => {
      MobileCore.setLogLevel(level);
      expect(await MobileCore.getLogLevel()).toBe(level);
      MobileCore.hub.logLevel = 'silent';
      MobileCore.setLogLevel(level);
      expect(await MobileCore.getLogLevel()).toBe(level);
    },
  );

  it('accepts the calls that are meant for native code', async () => {
    MobileCore.setAppGroup('group');
    MobileCore.setSmallIconResourceID(1);
    MobileCore.setLargeIconResourceID(2);
    expect([MobileCore.getSmallIconResourceID(), MobileCore.getLargeIconResourceID()]).toEqual([1, 2]);
    expect(await MobileCore.extensionVersion()).toBe(VERSION);
  });
});

describe('initialize', () => {
  const actions = async () => {
    await MobileCore.hub.idle();
    return heard.map(({ data }) => data.action);
  };

  it('runs once, and calls each caller back', async () => {
    const done = vi.fn();
    const options = { extensions: [Recorder], lifecycleAdditionalContextData: { a: '1' } };
    await Promise.all([MobileCore.initialize(options, done), MobileCore.initialize(options, done)]);
    expect(await actions()).toEqual(['start']);
    expect(heard[0].data.additionalcontextdata).toEqual({ a: '1' });
    expect(done).toHaveBeenCalledTimes(2);
    expect(logger.error).not.toHaveBeenCalled();
  });

  it('sends no lifecycle event when told not to', async () => {
    await MobileCore.initialize({ extensions: [Recorder], lifecycleAutomaticTrackingEnabled: false });
    expect(await actions()).toEqual([]);
  });

  it("follows React Native's AppState until reset", async () => {
    const remove = vi.fn();
    const appState = { currentState: 'background', addEventListener: vi.fn(() => ({ remove })) };
    await MobileCore.initialize({ extensions: [Recorder], appState });
    const [[, change]] = appState.addEventListener.mock.calls;
    for (const state of ['active', 'inactive', 'active', 'inactive', 'background', 'active']) change(state);
    expect(await actions()).toEqual(['start', 'pause', 'start']);
    await MobileCore.reset();
    expect(remove).toHaveBeenCalledOnce();
  });

  it('can be called again after bad options', async () => {
    await expect(MobileCore.initialize({ extensions: Recorder })).rejects.toMatchObject({
      code: 'INVALID_ARGUMENT',
    });
    await MobileCore.initialize({ extensions: [Recorder] });
    expect(await actions()).toEqual(['start']);
  });
});

it.each([
  ['setLogLevel', 'loud'],
  ['setLogLevel', 'constructor'],
  ['setPrivacyStatus', 'maybe'],
  ['dispatchEvent', null],
  ['dispatchEvent', { name: 'x' }],
  ['collectPii', 'me@example.com'],
])('%s refuses %j', (method, argument) => {
  expect(() => MobileCore[method](argument)).toThrow(code('INVALID_ARGUMENT'));
});

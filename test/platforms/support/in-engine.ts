// Runs inside the engine under test, and hands back plain results for the tests to judge.

import { Event, EventHub, Extension } from 'eventhub-runtime';
import { Configuration, ConfigurationApi } from 'eventhub-runtime/configuration';
import { MobileCore } from 'eventhub-runtime/mobile-core';
import { ReactorClient } from 'eventhub-runtime/reactor';
import { readRecording, record } from 'eventhub-runtime/recording';
import { playTrace } from '../../support/play-trace.js';

class Echo extends Extension {
  name = 'com.example.echo';

  onRegistered() {
    this.api.registerEventListener('echo', 'request', (event) => {
      this.api.dispatch(new Event('Echoed', 'echo', 'response', event.data, { inResponseTo: event }));
    });
  }

  readyForEvent(event) {
    return this.api.getSharedState('com.adobe.module.configuration', event)?.status === 'SET';
  }
}

const smokeTests = {
  async configuration(hub) {
    await hub.registerExtensions([Configuration.with({ initial: { org: 'acme', size: 1 } })]);
    const configuration = new ConfigurationApi(hub);
    configuration.updateConfiguration({ size: 2 });
    return configuration.getConfiguration();
  },

  async mobileCore() {
    await MobileCore.registerExtensions([Echo]);
    MobileCore.updateConfiguration({ 'global.privacy': 'optedout' });
    const request = new Event('Echo', 'echo', 'request', { text: 'hi' });
    const { data } = await MobileCore.dispatchEventWithResponseCallback(request, 5000);
    const privacy = await MobileCore.getPrivacyStatus();
    await MobileCore.reset();
    return { data, privacy };
  },

  async timeout(hub) {
    await hub.registerExtensions([Echo]);
    const failure = hub.request(new Event('Echo', 'echo', 'request'), { timeout: 200 });
    return failure.catch(({ code, reason, message }) => ({ code, reason, message }));
  },

  async reactor() {
    const pages = [1, 2].map((page) => ({
      data: [{ id: `RL${page}`, type: 'rules', attributes: { name: `Rule ${page}` } }],
      meta: { pagination: { current_page: page, next_page: page === 1 ? 2 : null } },
    }));
    // As React Native answers: with no body stream.
    const fetch = async () => {
      const bytes = Uint8Array.from(JSON.stringify(pages.shift()), (char) => char.charCodeAt(0));
      return { ok: true, status: 200, headers: { get: () => null }, arrayBuffer: async () => bytes.buffer };
    };
    const options = { clientId: 'id', orgId: 'org', tokenProvider: async () => 'token', fetch };
    const client = new ReactorClient({ ...options, baseUrl: 'http://127.0.0.1' });
    return (await client.rules.listForProperty('PR1')).map(({ name }) => name);
  },

  async recording(hub) {
    const recorder = record(hub, { redact: { keys: ['email'] } });
    hub.dispatch(new Event('Login', 'user', 'login', { email: 'a@example.com', score: NaN }));
    const { email, score } = readRecording(recorder.text()).entries[0].event.data;
    return { email, isNaN: Number.isNaN(score) };
  },
};

const describeFailure = (error) => ({ threw: `${error}\n${error?.stack}` });

export async function run(scenarios) {
  const results = { traces: [] };
  for (const scenario of scenarios) results.traces.push(await playTrace(scenario).catch(describeFailure));
  for (const [name, smokeTest] of Object.entries(smokeTests)) {
    const hub = new EventHub({ logLevel: 'silent' });
    results[name] = await smokeTest(hub).catch(describeFailure);
    await hub.shutdown();
  }
  return JSON.stringify(results);
}

// Plain HTTP against the emulator, so that these tests do not lean on the client.
import { startEmulator, type EmulatorOptions } from 'eventhub-runtime/reactor/emulator';
import { strToU8, zipSync } from 'fflate';
import { onTestFinished } from 'vitest';

export const ref = (type, id) => ({ data: { type, id } });
export const names = (rows) => rows.map((row) => row.attributes.name);
export const codeOf = (reply) => `${reply.status} ${reply.body?.errors?.[0].code}`;

export function packageForm(manifest) {
  const bytes = manifest instanceof Uint8Array ? manifest : strToU8(JSON.stringify(manifest));
  const form = new FormData();
  form.set('package', new Blob([zipSync({ 'extension.json': bytes })]), 'package.zip');
  return form;
}

export async function connect(options?: EmulatorOptions) {
  const emulator = await startEmulator(options);
  onTestFinished(() => emulator.close());
  // The headers of Adobe's JavaScript SDK: a fixed key, and no organization.
  const usual = {
    accept: 'application/vnd.api+json;revision=1',
    authorization: `Bearer ${emulator.issueToken()}`,
    'x-api-key': 'Activation-DTM',
  };

  async function send(method, path, body?, headers = {}) {
    const isForm = body instanceof FormData;
    const response = await fetch(emulator.url + path, {
      method,
      headers: { ...usual, ...(!isForm && { 'content-type': 'application/vnd.api+json' }), ...headers },
      body: isForm || typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, headers: response.headers, body: text ? JSON.parse(text) : null };
  }

  async function ok(method, path, body?) {
    const reply = await send(method, path, body);
    if (reply.status >= 300) throw new Error(`${method} ${path}: ${JSON.stringify(reply.body)}`);
    return reply.body?.data;
  }

  const get = (path) => ok('GET', path);
  return {
    emulator,
    send,
    ok,
    get,
    create: (parent, type, attributes, relationships?) =>
      ok('POST', `${parent}/${type}`, { data: { type, attributes, relationships } }),
    edit: (type, id, attributes) => send('PATCH', `/${type}/${id}`, { data: { type, id, attributes } }),
    act: (type, id, action) => send('PATCH', `/${type}/${id}`, { data: { type, id, meta: { action } } }),
    assign: (libraryId, environmentId) =>
      send('PATCH', `/libraries/${libraryId}/relationships/environment`, ref('environments', environmentId)),
    build: async (libraryId) => get(`/builds/${(await ok('POST', `/libraries/${libraryId}/builds`)).id}`),
  };
}

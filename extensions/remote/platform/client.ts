// Every call to the service. Errors name the endpoint and never quote a reply, which may echo a secret.

import { type ExtensionApi, HubError } from '../../../core/index.js';
import { decodeText, type FetchResult, JsonSyntaxError, messageOf } from '../../../core/toolkit/index.js';
import { parseJson, quote, redactUrl } from '../../../core/toolkit/index.js';
import { signedCall } from '../signing/index.js';
import { type RemoteExtensionOptions, tokensOf } from './options.js';

// A shorter secret would be found in honest replies.
const SHORTEST_SECRET = 8;
// Well inside the hub's own limit, so that a reply which passes here can be published.
const DEEPEST_REPLY = 200;

interface Call {
  /** Sent as JSON. */
  readonly body?: object;
  /** A webhook's stable id. */
  readonly id?: string;
  readonly signal?: AbortSignal;
}

export class ServiceClient {
  readonly #api: ExtensionApi;
  readonly #options: RemoteExtensionOptions;
  readonly #baseUrl: string;
  readonly #secrets = new Set<string>();

  constructor(api: ExtensionApi, options: RemoteExtensionOptions) {
    this.#api = api;
    this.#options = options;
    this.#baseUrl = new URL(options.baseUrl).href.replace(/\/+$/, '');
    for (const token of tokensOf(options)) this.keepSecret(token);
  }

  /** From now on a reply that holds `secret` is refused, since replies end up in states and events. */
  keepSecret(secret: string): void {
    if (secret.length >= SHORTEST_SECRET) this.#secrets.add(JSON.stringify(secret).slice(1, -1));
  }

  /** A POST whose reply says nothing but its status. */
  async post(path: string, call: Call = {}): Promise<void> {
    this.#requireOk(path, await this.#send('POST', path, call));
  }

  /** A POST if there is a body, else a GET. `ifMissing` stands for an optional endpoint that gives 404. */
  async json<T>(
    path: string,
    read: (json: unknown, text: string) => T,
    { body, ifMissing }: { body?: object; ifMissing?: T } = {},
  ): Promise<T> {
    const result = await this.#send(body ? 'POST' : 'GET', path, { body });
    if (result.response.status === 404 && ifMissing !== undefined) return ifMissing;
    this.#requireOk(path, result);
    try {
      const text = decodeText(result.body, 'it');
      const json = parseJson(text);
      this.#screen(json);
      return read(json, text);
    } catch (error) {
      const fault = error instanceof JsonSyntaxError ? 'it is not JSON' : messageOf(error).replace(/\.$/, '');
      throw this.#failure(
        'REMOTE_BAD_REPLY',
        path,
        `a reply that cannot be used: ${fault}. Fix the service.`,
      );
    }
  }

  #screen(json: unknown): void {
    if (!fitsDepth(json, DEEPEST_REPLY)) throw new Error(`it is nested over ${DEEPEST_REPLY} levels deep`);
    const text = JSON.stringify(json);
    for (const secret of this.#secrets) {
      if (text.includes(secret)) throw new Error('it holds the token or an API key');
    }
  }

  #send(method: string, path: string, { body, id, signal = this.#api.signal }: Call): Promise<FetchResult> {
    const { scheme = 'hmac' } = this.#options;
    const [token = ''] = tokensOf(this.#options);
    const bytes = new TextEncoder().encode(body ? JSON.stringify(body) : '');
    return signedCall(this.#api, {
      scheme,
      token,
      method,
      url: this.#baseUrl + path,
      body: bytes,
      id,
      signal,
    });
  }

  #requireOk(path: string, { response: { status } }: FetchResult): void {
    if (status === 200) return;
    const advice = status === 403 ? 'Check the token, the scheme and both clocks.' : 'Only 200 is success.';
    throw this.#failure('REMOTE_STATUS', path, `status ${status}. ${advice}`);
  }

  #failure(code: string, path: string, what: string): HubError {
    const url = redactUrl(this.#baseUrl + path);
    return new HubError(code, `The service of ${quote(this.#options.name)} answered ${url} with ${what}`);
  }
}

function fitsDepth(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return levels > 0 && Object.values(value).every((member) => fitsDepth(member, levels - 1));
}

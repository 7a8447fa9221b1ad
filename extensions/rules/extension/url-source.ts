// Follows configuration's `rules.url`. The cache's key and shape are a stored format.

import { type ExtensionApi, HubError, type TimerHandle } from '../../../core/index.js';
import {
  backoffDelay,
  type CacheValidator,
  type Download,
  downloadIfChanged,
  isRecord,
  messageOf,
  redactUrl,
} from '../../../core/toolkit/index.js';
import { type CompiledRules, compileRules } from '../engine/compile-rules.js';
import { MAX_BYTES, rulesText } from './rules-file.js';

const KEY = 'cache';
const VERSION = 1;
const RETRY = { initialMs: 5000, maxMs: 300_000 };

interface Cached {
  readonly version: typeof VERSION;
  readonly url: string;
  readonly validator: CacheValidator;
  /** The text of `rules.json`. */
  readonly text: string;
}

const isCached = (value: unknown): value is Cached =>
  isRecord(value) &&
  value.version === VERSION &&
  typeof value.url === 'string' &&
  typeof value.text === 'string' &&
  isRecord(value.validator);

export class UrlSource {
  readonly #api: ExtensionApi;
  readonly #use: (rules: CompiledRules) => void;
  #cached: Cached | undefined;
  /** The download in hand. One that finds another here has been overtaken. */
  #attempt: { readonly url: string } | undefined;
  #retry: TimerHandle;
  #failures = 0;

  constructor(api: ExtensionApi, use: (rules: CompiledRules) => void) {
    this.#api = api;
    this.#use = use;
  }

  /** The rules that were last downloaded, if any. */
  async restore(): Promise<CompiledRules | undefined> {
    try {
      const cached = await this.#api.storage.get(KEY, isCached);
      const rules = cached && compileRules(cached.text, 'The cached rules.json');
      this.#cached = cached;
      return rules;
    } catch (error) {
      this.#api.reportError(error);
      return undefined;
    }
  }

  /** Asks `url` for newer rules. Anything but a URL leaves the rules as they are. */
  follow(url: unknown): void {
    if (url === this.#attempt?.url && url !== undefined) return;
    this.stop();
    if (typeof url === 'string' && url.trim() !== '') void this.#download(url);
  }

  stop(): void {
    this.#attempt = undefined;
    this.#api.clock.clearTimeout(this.#retry);
    this.#api.setDiagnosisNote(null);
  }

  async #download(url: string): Promise<void> {
    const api = this.#api;
    const attempt = (this.#attempt = { url });
    const validator = this.#cached?.url === url ? this.#cached.validator : undefined;
    const outcome = await downloadIfChanged(api, url, {
      validator,
      maxBytes: MAX_BYTES,
      signal: api.signal,
    }).then(
      (download) => ({ download }),
      (error: unknown) => ({ error }),
    );
    if (this.#attempt !== attempt || api.signal.aborted) return;
    this.#attempt = undefined;
    if ('error' in outcome) {
      this.#fail(url, outcome.error);
      return;
    }
    this.#failures = 0;
    api.setDiagnosisNote(null);
    if (outcome.download)
      await this.#accept(url, outcome.download).catch((error: unknown) => api.reportError(error));
  }

  async #accept(url: string, { body, validator }: Download): Promise<void> {
    const name = redactUrl(url);
    const text = rulesText(body, name);
    if (text !== this.#cached?.text) this.#use(compileRules(text, name));
    this.#cached = { version: VERSION, url, validator, text };
    await this.#api.storage.set(KEY, this.#cached);
  }

  #fail(url: string, error: unknown): void {
    const api = this.#api;
    if (error instanceof HubError && error.code === 'TOO_LARGE') {
      api.reportError(error);
      return;
    }
    // A day offline is one error, not hundreds.
    if (++this.#failures === 1) api.reportError(error);
    const wait = backoffDelay(this.#failures, RETRY);
    api.setDiagnosisNote(`downloading rules again after ${wait} ms: ${messageOf(error)}`);
    this.#retry = api.clock.setTimeout(() => this.follow(url), wait, { background: true });
  }
}

// Everything that knows jsdom's insides. Its API has no hook for a new frame, an image or a change
// of location, so those are wrapped here, once. Windows that are not a preview's pass through untouched.

import { createRequire } from 'node:module';
import { HubError } from '../../../core/index.js';
import type { PageElement, PageWindow } from './dom.js';

export interface PageHooks {
  /** Called for the page and for each frame, before any of its scripts. */
  prepare(window: PageWindow): void;
  /** An element or a change of location asks for `url`. */
  request(window: PageWindow, via: string, url: string): void;
  /** The text that answers a script, frame or stylesheet. */
  serve(url: string): string;
  error(message: string): void;
}

interface Jsdom {
  JSDOM: new (html: string, options: object) => { window: PageWindow };
  VirtualConsole: new () => {
    on(name: string, listener: (error: Error & { type?: string }) => void): void;
  };
  requestInterceptor(answer: (request: Request) => Response): unknown;
}

interface Loader {
  fetch(url: string, options: { element: PageElement }): unknown;
}

interface ElementInside {
  readonly localName: string;
  readonly _ownerDocument: { readonly _defaultView?: PageWindow | null };
  getAttributeNS(namespace: null, name: string): string | null;
}

const INSTALL = 'Install it with: npm install --save-dev jsdom@29';
const NOWHERE = 'https://preview.invalid/';
const MEDIA = /^(img src(set)?|(video|audio|source|track|embed|input) src|video poster|object data)$/;
const HINTS = /\b(preload|modulepreload|prefetch|preconnect|dns-prefetch)\b/i;

const require = createRequire(import.meta.url);
const inside = (path: string): unknown => require(`jsdom/lib/${path}.js`);
const insideOf = (wrapper: object): unknown =>
  (inside('generated/idl/utils') as { implForWrapper(wrapper: object): unknown }).implForWrapper(wrapper);

/** By dispatcher, which a page shares with its frames and with nothing else. */
const previews = new WeakMap<object, PageHooks>();
const hooksOf = (window?: PageWindow | null): PageHooks | undefined =>
  window ? previews.get(window._dispatcher as object) : undefined;

let loaded: Jsdom | undefined;

function load(): Jsdom {
  let version: string;
  try {
    ({ version } = require('jsdom/package.json') as { version: string });
  } catch (cause) {
    throw new HubError('MISSING_DEPENDENCY', `A preview needs jsdom. ${INSTALL}`, { cause });
  }
  // With other insides, the network might not be cut off.
  if (!version.startsWith('29.')) {
    throw new HubError('MISSING_DEPENDENCY', `A preview needs jsdom 29, and found ${version}. ${INSTALL}`);
  }
  const jsdom = require('jsdom') as Jsdom;
  watchFrames();
  watchMedia();
  watchLocation();
  return jsdom;
}

function watchFrames(): void {
  const windows = inside('jsdom/browser/Window') as { createWindow: (options: object) => PageWindow };
  const { createWindow } = windows;
  windows.createWindow = (options) => {
    const window = createWindow(options);
    const hooks = hooksOf(window);
    if (hooks) adopt(window._globalProxy as PageWindow, hooks);
    return window;
  };
}

function watchMedia(): void {
  type Changed = (this: ElementInside, name: string, value: string | null, old: string | null) => void;
  const { prototype } = (
    inside('jsdom/living/nodes/Element-impl') as { implementation: { prototype: { _attrModified: Changed } } }
  ).implementation;
  const changed = prototype._attrModified;
  prototype._attrModified = function (name, value, old) {
    changed.call(this, name, value, old);
    const window = this._ownerDocument._defaultView;
    const hooks = hooksOf(window);
    if (!window || !hooks || !value) return;
    if (MEDIA.test(`${this.localName} ${name}`)) {
      hooks.request(window, this.localName, name === 'srcset' ? value.trim().replace(/,?\s.*/s, '') : value);
    } else if (this.localName === 'link' && (name === 'href' || name === 'rel')) {
      const href = this.getAttributeNS(null, 'href');
      if (href && HINTS.test(this.getAttributeNS(null, 'rel') ?? '')) hooks.request(window, 'link', href);
    }
  };
}

function watchLocation(): void {
  type Navigate = (this: { _globalObject: PageWindow }, url: object, options?: object) => void;
  const { prototype } = (
    inside('jsdom/living/window/Location-impl') as {
      implementation: { prototype: { _locationObjectNavigate: Navigate } };
    }
  ).implementation;
  const { serializeURL } = createRequire(require.resolve('jsdom'))('whatwg-url') as {
    serializeURL: (url: object) => string;
  };
  const navigate = prototype._locationObjectNavigate;
  prototype._locationObjectNavigate = function (url, options) {
    hooksOf(this._globalObject)?.request(this._globalObject, 'navigation', serializeURL(url));
    navigate.call(this, url, options);
  };
}

function adopt(window: PageWindow, hooks: PageHooks): void {
  const loader = (insideOf(window.document) as { _resourceLoader: Loader })._resourceLoader;
  const fetch = loader.fetch.bind(loader);
  loader.fetch = (url, options) => {
    hooks.request(window, options.element.localName, url);
    // jsdom would read a file: address from disk without asking the interceptor.
    return fetch(/^(https?|data):/.test(url) ? url : NOWHERE, options);
  };
  hooks.prepare(window);
}

/** The bytes of one of jsdom's Blobs, which its API only gives later. */
export function bytesOfBlob(blob: object): Uint8Array | undefined {
  return (insideOf(blob) as { _bytes?: Uint8Array } | undefined)?._bytes;
}

/** Opens a page whose every load is answered by `hooks`, and never by the network. */
export function openPage(html: string, url: string, hooks: PageHooks): PageWindow {
  const jsdom = (loaded ??= load());
  const virtualConsole = new jsdom.VirtualConsole();
  virtualConsole.on('jsdomError', (error) => {
    if (error.type === 'unhandled-exception') hooks.error(error.message);
  });
  const answer = (request: Request): Response =>
    new Response(hooks.serve(request.url), { headers: { 'content-type': 'text/html; charset=utf-8' } });
  return new jsdom.JSDOM(html, {
    url,
    virtualConsole,
    runScripts: 'dangerously',
    pretendToBeVisual: true,
    resources: { interceptors: [jsdom.requestInterceptor(answer)] },
    beforeParse(window: PageWindow) {
      previews.set(window._dispatcher as object, hooks);
      adopt(window, hooks);
    },
  }).window;
}

// Stand-ins for everything that a script can send with. Each records, then answers with an empty success,
// so that a rule carries on as it would online.

import { define, type PageElement, type PageWindow } from './dom.js';
import { bytesOfBlob } from './jsdom.js';

export interface Attempt {
  readonly via: string;
  readonly url: unknown;
  readonly method?: string;
  readonly headers?: Headers;
  readonly body?: string;
}

/** Records an attempt, and returns the text that answers it. */
type Send = (attempt: Attempt) => string;

interface FetchInit {
  readonly url?: string;
  readonly method?: string;
  readonly headers?: ConstructorParameters<typeof Headers>[0];
  readonly body?: unknown;
}

export function replaceSenders(window: PageWindow, send: Send): void {
  replaceFetch(window, send);
  replaceXhr(window, send);
  replaceChannels(window, send);
  watchFormsAndLinks(window, send);
  define(window.navigator, {
    sendBeacon(url: unknown, body?: unknown): boolean {
      send({ via: 'beacon', method: 'POST', url, body: textOf(body) });
      return true;
    },
  });
}

function textOf(body: unknown): string | undefined {
  if (body === undefined || body === null) return undefined;
  const kind = Object.prototype.toString.call(body).slice(8, -1);
  if (kind === 'FormData') {
    const fields = [...(body as Iterable<[string, string | { name: string }]>)];
    return new URLSearchParams(
      fields.map(([key, value]): [string, string] => [key, typeof value === 'string' ? value : value.name]),
    ).toString();
  }
  if (kind === 'Blob' || kind === 'File') return new TextDecoder().decode(bytesOfBlob(body));
  if (kind === 'ArrayBuffer' || ArrayBuffer.isView(body)) return new TextDecoder().decode(body as Uint8Array);
  return (body as { toString(): string }).toString();
}

function replaceFetch(window: PageWindow, send: Send): void {
  class PageRequest {
    constructor(input: unknown, init?: FetchInit) {
      const base = input instanceof PageRequest ? input : { url: String(input), method: 'GET' };
      Object.assign(this, base, init);
    }
    clone(): PageRequest {
      return new PageRequest(this);
    }
  }
  const fetch = (input: unknown, init?: FetchInit): Promise<Response> =>
    new window.Promise((resolve) => {
      const { url, method, headers, body } = new PageRequest(input, init) as FetchInit;
      const answer = send({ via: 'fetch', url, method, headers: new Headers(headers), body: textOf(body) });
      resolve(new Response(answer));
    });
  define(window, { fetch, Request: PageRequest, Response, Headers });
}

/** Calls the listeners of each type, and its `on…` property. */
function emit(window: PageWindow, target: InstanceType<PageWindow['EventTarget']>, ...types: string[]): void {
  for (const type of types) {
    const event = new window.Event(type);
    target.dispatchEvent(event);
    const handler: unknown = Reflect.get(target, `on${type}`);
    if (typeof handler === 'function') handler.call(target, event);
  }
}

function replaceXhr(window: PageWindow, send: Send): void {
  const states = { UNSENT: 0, OPENED: 1, HEADERS_RECEIVED: 2, LOADING: 3, DONE: 4 };
  class XMLHttpRequest extends window.EventTarget {
    readyState = states.UNSENT;
    status = 0;
    responseText = '';
    responseType = '';
    withCredentials = false;
    readonly upload = new window.EventTarget();
    #request = { method: 'GET', url: '' as unknown, headers: new Headers() };
    #async = true;

    open(method: string, url: unknown, async = true): void {
      this.#request = { method, url, headers: new Headers() };
      this.#async = async;
      this.readyState = states.OPENED;
    }
    setRequestHeader(name: string, value: string): void {
      this.#request.headers.append(name, value);
    }
    send(body?: unknown): void {
      const text = send({ via: 'xhr', ...this.#request, body: textOf(body) });
      const finish = (): void => {
        if (this.readyState !== states.OPENED) return;
        const response = this.responseType === 'json' ? null : text;
        Object.assign(this, { readyState: states.DONE, status: 200, responseText: text, response });
        emit(window, this, 'readystatechange', 'load', 'loadend');
      };
      if (this.#async) window.setTimeout(finish);
      else finish();
    }
    abort(): void {
      this.readyState = states.UNSENT;
    }
    getResponseHeader(): null {
      return null;
    }
    getAllResponseHeaders(): string {
      return '';
    }
    overrideMimeType(): void {
      // An empty answer reads the same in every type.
    }
  }
  Object.assign(XMLHttpRequest.prototype, states);
  define(window, { XMLHttpRequest: Object.assign(XMLHttpRequest, states) });
}

/** Sockets, event streams and workers open, and then hear nothing. */
function replaceChannels(window: PageWindow, send: Send): void {
  const states = { CONNECTING: 0, OPEN: 1, CLOSING: 2, CLOSED: 3 };
  for (const name of ['WebSocket', 'EventSource', 'Worker']) {
    const via = name.toLowerCase();
    class Channel extends window.EventTarget {
      readyState = states.CONNECTING;
      constructor(readonly url: unknown) {
        super();
        send({ via, url });
        window.setTimeout(() => {
          if (this.readyState !== states.CONNECTING) return;
          this.readyState = states.OPEN;
          emit(window, this, 'open');
        });
      }
      send(body: unknown): void {
        send({ via, method: 'SEND', url: this.url, body: textOf(body) });
      }
      postMessage(message: unknown): void {
        this.send(JSON.stringify(message));
      }
      close(): void {
        this.readyState = states.CLOSED;
      }
      terminate(): void {
        this.close();
      }
    }
    Object.assign(Channel.prototype, states);
    define(window, { [name]: Object.assign(Channel, states) });
  }
}

function watchFormsAndLinks(window: PageWindow, send: Send): void {
  const submit = (form: PageElement, submitter?: PageElement | null): void => {
    const read = (name: string): string =>
      submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name) ?? '';
    const body = textOf(new window.FormData(form, submitter ?? undefined));
    const action = read('action');
    if (read('method').toLowerCase() === 'post') send({ via: 'form', method: 'POST', url: action, body });
    else send({ via: 'form', url: `${action.replace(/[?#].*/s, '')}?${body ?? ''}` });
  };
  const follow = (target: PageElement): void => {
    const link = target.closest?.('a[href], area[href]');
    if (!link) return;
    send({ via: 'navigation', url: link.getAttribute('href') });
    for (const url of link.getAttribute('ping')?.match(/\S+/g) ?? [])
      send({ via: 'beacon', method: 'POST', url });
  };
  for (const type of ['submit', 'click']) {
    window.addEventListener(
      type,
      (event) => {
        // Whether it is cancelled is known only after every listener.
        queueMicrotask(() => {
          if (event.defaultPrevented) return;
          if (type === 'click') follow(event.target);
          else if (event.target.localName === 'form') submit(event.target, event.submitter);
        });
      },
      true,
    );
  }
  define(window.HTMLFormElement.prototype, {
    submit(this: PageElement): void {
      submit(this);
    },
  });
  define(window, {
    open(url: unknown = 'about:blank'): null {
      send({ via: 'navigation', url });
      return null;
    },
  });
}

// One visit to one page: wires the stand-ins together, takes the steps and gathers what happened.

import { HubError } from '../../../core/index.js';
import { messageOf, quote } from '../../../core/toolkit/index.js';
import { fillBrowserGaps } from './browser-gaps.js';
import type { PageElement, PageWindow } from './dom.js';
import { embed } from './embed.js';
import { FixedWorld } from './fixed-world.js';
import { openPage } from './jsdom.js';
import type { Preview, PreviewRequest, VisitStep } from './report.js';
import { RuleWatch } from './rule-watch.js';
import { type Attempt, replaceSenders } from './senders.js';

interface Library {
  readonly script: string;
  readonly files: Readonly<Record<string, string>>;
  readonly host: string | undefined;
}

interface Visit {
  readonly html: string;
  readonly url: string;
  readonly visit: readonly VisitStep[];
  readonly now: number;
}

/** Time for what a step sets off to happen under that step. */
const AFTER_STEP_MS = 100;
/** Longer than a component's usual timeout, so that a stuck one is reported as such. */
const AFTER_VISIT_MS = 3000;
const LIBRARY_PATH = '/eventhub-preview/library.js';

export async function runVisit(library: Library, page: Visit): Promise<Omit<Preview, 'warnings'>> {
  const requests: PreviewRequest[] = [];
  const errors: string[] = [];
  const promiseTypes: PromiseConstructor[] = [];
  let step = 0;
  const error = (message: string): void => void errors.push(message);
  const watch = new RuleWatch(() => step);
  const world = new FixedWorld(page.now, () => watch.running ?? '', error);

  const send = (from: PageWindow, { via, method = 'GET', body, ...attempt }: Attempt): string => {
    world.expectLoad();
    const written = String(attempt.url);
    const url = URL.canParse(written, from.document.baseURI)
      ? new URL(written, from.document.baseURI).href
      : written;
    const own = ownFile(library, url);
    if (own !== undefined || staysInPage(via, url, from)) return own ?? '';
    const headers = [...(attempt.headers ?? [])];
    requests.push({
      via,
      method: method.toUpperCase(),
      url,
      ...(headers.length > 0 && { headers: Object.fromEntries(headers) }),
      ...(body !== undefined && { body }),
      ...(watch.running !== undefined && { rule: watch.running }),
      step,
    });
    return '';
  };

  // Node would end the process over a rejection that a browser only logs.
  const onRejection = (reason: unknown, promise: unknown): void => {
    if (promiseTypes.some((type) => promise instanceof type))
      error(`Uncaught in a promise: ${messageOf(reason)}`);
    else if (promise instanceof Promise && process.listenerCount('unhandledRejection') === 1) throw reason;
  };

  process.on('unhandledRejection', onRejection);
  let window: PageWindow | undefined;
  try {
    const libraryUrl = new URL(LIBRARY_PATH, library.host ? `https://${library.host}` : page.url).href;
    window = openPage(embed(page.html, libraryUrl), page.url, {
      prepare(opened) {
        if (promiseTypes.push(opened.Promise) === 1) watch.install(opened);
        world.install(opened);
        fillBrowserGaps(opened);
        replaceSenders(opened, (attempt) => send(opened, attempt));
      },
      request: (from, via, url) => void send(from, { via, url }),
      serve(url) {
        world.expectLoad();
        return ownFile(library, url) ?? '';
      },
      error,
    });
    await world.advance(AFTER_STEP_MS);
    for (const next of page.visit) {
      step++;
      if ('click' in next) find(window, next.click, step).dispatchEvent(click(window));
      if ('track' in next) track(window, next.track, next.detail, error);
      await world.advance('wait' in next ? next.wait : AFTER_STEP_MS);
    }
    await world.advance(AFTER_VISIT_MS);
    return { rules: watch.results(), requests: [...requests], errors: [...errors] };
  } finally {
    window?.close();
    process.off('unhandledRejection', onRejection);
  }
}

function ownFile({ script, files }: Library, url: string): string | undefined {
  if (!URL.canParse(url)) return undefined;
  const { pathname } = new URL(url);
  if (pathname === LIBRARY_PATH) return script;
  return Object.entries(files).find(([path]) => pathname.endsWith(new URL(path, 'https://x/').pathname))?.[1];
}

function staysInPage(via: string, url: string, { document }: PageWindow): boolean {
  if (/^(data|blob|about|javascript):/.test(url)) return true;
  return via === 'navigation' && url.includes('#') && url.split('#')[0] === document.URL.split('#')[0];
}

const click = (window: PageWindow): InstanceType<PageWindow['MouseEvent']> =>
  new window.MouseEvent('click', { bubbles: true, cancelable: true, composed: true });

function find(window: PageWindow, selector: string, step: number): PageElement {
  let element: PageElement | null;
  try {
    element = window.document.querySelector(selector);
  } catch (cause) {
    throw new HubError('INVALID_VISIT', `Step ${step}: ${quote(selector)} is not a CSS selector.`, { cause });
  }
  if (element) return element;
  throw new HubError(
    'INVALID_VISIT',
    `Step ${step}: nothing on the page matches ${quote(selector)}. Check the selector and the page, or wait first.`,
  );
}

function track(
  window: PageWindow,
  identifier: string,
  detail: unknown,
  error: (message: string) => void,
): void {
  // A copy in the page's realm, so that one run cannot change what the next is given.
  const copy: unknown = detail === undefined ? undefined : window.JSON.parse(JSON.stringify(detail));
  try {
    (window._satellite as { track(identifier: string, detail: unknown): void }).track(identifier, copy);
  } catch (thrown) {
    error(`The direct call ${quote(identifier)} threw: ${messageOf(thrown)}`);
  }
}

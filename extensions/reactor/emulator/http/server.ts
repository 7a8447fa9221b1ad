// One request's way through: log, faults, gateway, route.
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { setTimeout as delay } from 'node:timers/promises';
import { messageOf } from '../../../../core/toolkit/index.js';
import { notModelled, Refusal } from '../model/refusal.js';
import type { Store } from '../model/store.js';
import { parsePayload, readBytes } from './body.js';
import { faultReply, FaultSchedule, type EmulatorFaults } from './faults.js';
import { Gateway, TOKEN_PATH } from './gateway.js';
import { errorReply, type Reply } from './reply.js';
import { RequestLog } from './request-log.js';
import { route } from './router.js';

export class Server {
  readonly log = new RequestLog();
  readonly gateway: Gateway;
  readonly #schedule: FaultSchedule;

  constructor(
    private readonly store: Store,
    private readonly faults: EmulatorFaults,
  ) {
    this.gateway = new Gateway(faults);
    this.#schedule = new FaultSchedule(faults);
  }

  readonly listener: RequestListener = (request, response) => {
    this.#serve(request, response).catch(() => response.destroy());
  };

  async #serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = new URL(this.store.url + (request.url ?? '/'));
    const forToken = url.pathname === TOKEN_PATH;
    const query = forToken ? {} : Object.fromEntries(url.searchParams);
    const entry = { method: request.method ?? 'GET', path: url.pathname, query };
    if (forToken) this.log.tokenCount++;
    else this.log.add(entry);

    let reply: Reply;
    try {
      const bytes = await readBytes(request);
      const { latencyMs, intercept } = this.faults;
      if (latencyMs) await delay(latencyMs, undefined, { signal: this.store.closed });
      const fault = (await intercept?.(entry)) ?? (forToken ? undefined : this.#schedule.next());
      if (fault?.after) await this.#answer(request, url, bytes).catch(toReply);
      if (fault?.drop) {
        response.destroy();
        return;
      }
      reply = fault ? faultReply(fault) : await this.#answer(request, url, bytes);
    } catch (error) {
      reply = toReply(error);
    }
    Object.assign(entry, { status: reply.status });
    send(response, reply);
  }

  async #answer({ method = 'GET', headers }: IncomingMessage, url: URL, bytes: Buffer): Promise<Reply> {
    if (url.pathname === TOKEN_PATH) {
      return this.gateway.grant(method, new URLSearchParams(`${bytes.toString()}&${url.search.slice(1)}`));
    }
    if (url.pathname.startsWith('/assets/'))
      throw notModelled('the files that a build or a package produces');
    const refused = this.gateway.check(headers);
    if (refused) return refused;
    const payload = await parsePayload(bytes, headers['content-type']);
    return route({ store: this.store, faults: this.faults, method, url, ...payload });
  }
}

function toReply(error: unknown): Reply {
  return errorReply(error instanceof Refusal ? error : new Refusal(500, 'internal-error', messageOf(error)));
}

function send(response: ServerResponse, { status, headers, body }: Reply): void {
  if (body !== undefined) response.setHeader('content-type', 'application/vnd.api+json');
  response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
}

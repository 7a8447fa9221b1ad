// Pulls the feeds of running events. A copy is replaced only by a good one, and outlives the process.

import type { TimerHandle } from '../../../core/index.js';
import { isText } from './options.js';
import { feedPath } from './paths.js';
import type { Link, Projects } from './projects.js';

const DEFAULT_INTERVAL = 10_000;

interface Run {
  readonly projectId: string;
  readonly eventId: string;
  /** What has been stored and published, by path. */
  readonly published: Map<string, string>;
  timer?: TimerHandle;
}

export class Feeds {
  readonly #link: Link;
  readonly #projects: Projects;
  readonly #runs = new Map<string, Run>();

  constructor(link: Link, projects: Projects) {
    this.#link = link;
    this.#projects = projects;
  }

  /** Resolves after the first pull. Its failures are reported, like those of any other. */
  async start(projectId: string, eventId: string): Promise<void> {
    this.#projects.require(projectId);
    if (this.#runs.has(eventId)) return;
    const run: Run = { projectId, eventId, published: new Map() };
    this.#runs.set(eventId, run);
    await this.#tick(run);
  }

  /** Stops the pulls of one event, of one project, or all. */
  stop(projectId?: string, eventId?: string): void {
    for (const run of this.#runs.values()) {
      if (run.projectId !== (projectId ?? run.projectId) || run.eventId !== (eventId ?? run.eventId))
        continue;
      this.#link.api.clock.clearTimeout(run.timer);
      this.#runs.delete(run.eventId);
    }
  }

  async read(path: string): Promise<string | null> {
    return (await this.#link.api.storage.get(`feed${path}`, isText)) ?? null;
  }

  async #tick(run: Run): Promise<void> {
    const { api, connection, options } = this.#link;
    const running = (): boolean => this.#runs.get(run.eventId) === run;
    const report = (error: unknown): void => {
      if (running()) api.reportError(error);
    };
    try {
      await this.#projects.ready(run.projectId);
      const { feeds, type } = await connection.service();
      await Promise.all(feeds.map(({ id }) => this.#pull(run, type, id).catch(report)));
    } catch (error) {
      report(error);
    }
    if (!running()) return;
    const interval = options.feedInterval ?? DEFAULT_INTERVAL;
    run.timer = api.clock.setTimeout(() => void this.#tick(run), interval, { background: true });
  }

  async #pull({ projectId, eventId, published }: Run, type: string, feedId: string): Promise<void> {
    const { api, client, connection, options } = this.#link;
    const source = connection.projectsPath(projectId, 'events', eventId, 'feeds', feedId);
    // The service's own text, since parsing would round its large numbers.
    const json = await client.json(source, (_, text) => text);
    const path = feedPath(eventId, type, feedId);
    if (published.get(path) === json) return;
    await api.storage.set(`feed${path}`, json);
    await options.publishFeed?.(path, json);
    published.set(path, json);
  }
}

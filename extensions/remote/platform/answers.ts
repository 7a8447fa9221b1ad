// Requests are answered beside the queue, so a slow service holds up neither webhooks nor other requests.

import { HubError } from '../../../core/index.js';
import { isRecord, quote, replyTo, requireArgument } from '../../../core/toolkit/index.js';
import type { Outbox } from '../outbox/index.js';
import { askOf, type Questions } from './contract.js';
import type { Feeds } from './feeds.js';
import { isText } from './options.js';
import { requireId } from './paths.js';
import type { Link, Projects } from './projects.js';
import { readMetrics, readTabs, readValues } from './replies.js';

type Data = Record<string, unknown>;
type Answers = {
  [Name in keyof Questions]: (data: Data) => Promise<Questions[Name][1]> | Questions[Name][1];
};

interface Parts extends Link {
  readonly projects: Projects;
  readonly feeds: Feeds;
  readonly outbox: Outbox;
}

const projectOf = (data: Data): string => requireId(data.projectId, 'A project id');
const eventOf = (data: Data): string => requireId(data.eventId, 'An event id');

export function answerRequests(parts: Parts): void {
  const { api, options } = parts;
  const answers = new Map<unknown, (data: Data) => unknown>(Object.entries(answersOf(parts)));
  replyTo(api, askOf(options.name), (request) => {
    const { question, data } = request.data ?? {};
    const answer = answers.get(question);
    requireArgument(answer !== undefined && isRecord(data), 'Send requests through RemoteExtensionApi.');
    return answer(data);
  });
}

function answersOf({ options, client, connection, projects, feeds, outbox }: Parts): Answers {
  const inProject = async (data: Data, ...segments: string[]): Promise<string> => {
    await projects.ready(projectOf(data));
    return connection.projectsPath(projectOf(data), ...segments);
  };
  const notify = async (kind: 'listings' | 'elements', data: Data, ...under: string[]): Promise<boolean> => {
    const path = await inProject(data, ...under, 'notifications', kind);
    const wanted = (await connection.service()).notifications[kind];
    if (wanted) await client.post(path);
    return wanted;
  };

  return {
    service: () => connection.service(),
    async reload() {
      await connection.connect();
      await projects.reload();
      return null;
    },
    setProject: (project) => projects.set(project),
    removeProject(data) {
      feeds.stop(projectOf(data));
      projects.remove(projectOf(data));
      return null;
    },
    eventTabs: async (data) =>
      client.json(await inProject(data, 'events', eventOf(data), 'tabs'), readTabs, { ifMissing: [] }),
    async analytics(data) {
      const path = await inProject(data, 'events', eventOf(data), 'analytics');
      if ((await connection.service()).analytics) return client.json(path, readMetrics);
      throw new HubError(
        'REMOTE_UNSUPPORTED',
        `The service of ${quote(options.name)} offers no analytics. Check its state's service.analytics first.`,
      );
    },
    async field(data) {
      const path = await inProject(data, 'fields', requireId(data.key, 'A field key'));
      const query = isText(data.query) ? `?${new URLSearchParams({ q: data.query }).toString()}` : '';
      return client.json(path + query, (json) => readValues(json));
    },
    notifyListings: (data) => notify('listings', data),
    notifyElements: (data) => notify('elements', data, 'events', eventOf(data)),
    async startFeeds(data) {
      await feeds.start(projectOf(data), eventOf(data));
      return null;
    },
    stopFeeds(data) {
      feeds.stop(projectOf(data), eventOf(data));
      return null;
    },
    feed({ path }) {
      requireArgument(isText(path), "A feed's path must be a string.");
      return feeds.read(path);
    },
    deadLetters: () => outbox.deadLetters(),
    resend({ id }) {
      requireArgument(id === undefined || isText(id), "A webhook's id must be a string.");
      return outbox.resend(id);
    },
  };
}

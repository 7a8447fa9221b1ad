import { createExtensionServer, type ExtensionServerOptions, signRequest } from 'eventhub-runtime/remote';

export const TOKEN = 'test-token';
export const PROJECT = '/lvis/i1/projects/p1';

export async function signed(method: string, path: string, content?: unknown, options = {}) {
  const url = path.startsWith('/') ? `http://127.0.0.1${path}` : path;
  const text = typeof content === 'string' ? content : JSON.stringify(content);
  const body = content === undefined ? undefined : Buffer.from(text);
  const headers = await signRequest({ token: TOKEN, method, url, body, ...options });
  return new Request(url, { method, headers, body });
}

export function service(options: Partial<ExtensionServerOptions> = {}) {
  const logs: string[] = [];
  const { fetch } = createExtensionServer({
    token: TOKEN,
    serviceId: 'demo',
    serviceType: 'leaderboard',
    logger: { error: (line) => logs.push(line) },
    ...options,
  });
  const call = async (method: string, path: string, content?: unknown) => {
    const response = await fetch(await signed(method, path, content));
    const text = await response.text();
    return { status: response.status, body: text ? (JSON.parse(text) as unknown) : undefined };
  };
  return { fetch, call, logs, status: async (request: Request) => (await fetch(request)).status };
}

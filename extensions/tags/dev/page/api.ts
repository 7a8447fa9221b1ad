/** Asks the server. Rejects with the server's own words when it refuses. */
export async function ask<T>(path: string, body?: object): Promise<T> {
  const response = await fetch(path, body && { method: 'POST', body: JSON.stringify(body) }).catch(() => {
    throw new Error('The server does not answer. Start "eventhub ext dev" again.');
  });
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()) as T;
}

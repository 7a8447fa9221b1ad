/** The part of the standard `fetch` that extensions may rely on. The URL is always a string. */
export type Fetch = (url: string, init?: RequestInit) => Promise<Response>;

/** The host's `fetch`, looked up at each call so that a late polyfill counts. */
export const systemFetch: Fetch = (url, init) => fetch(url, init);

import { parseResource, ReactorClient } from 'eventhub-runtime/reactor';

export const clientOf = (emulator, options = {}) =>
  new ReactorClient({
    ...emulator.credentials,
    baseUrl: emulator.url,
    tokenUrl: emulator.tokenUrl,
    rateLimit: false,
    ...options,
  });

export const names = (resources) => resources.map(({ name }) => name);

export const json = (type, id, attributes = {}, links = {}) => ({
  id,
  type,
  attributes: { name: id, ...attributes },
  relationships: Object.fromEntries(Object.entries(links).map(([name, data]) => [name, { data }])),
});

export const make = (type, id, settings?, attributes = {}) =>
  parseResource(json(type, id, { settings: settings && JSON.stringify(settings), ...attributes }));

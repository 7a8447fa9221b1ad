import { ReactorClient } from 'eventhub-runtime/reactor';

/** A client of a mobile property `PR1` with one build, answered from memory. Each rule has five components. */
export function cannedClient(ruleCount = 1, settings: object = { key: 'action', values: ['a', 'b'] }) {
  const row = (type, id, attributes = {}, relationships = {}) => ({ type, id, attributes, relationships });
  const revision = (type, id, attributes) =>
    row(type, `${id}r1`, { name: id, revision_number: 1, ...attributes }, { origin: { data: { type, id } } });
  const many = (length, make) => Array.from({ length }, (_, index) => make(index));
  const delegate = { delegate_descriptor_id: 'app::actions::go', settings: JSON.stringify(settings) };
  const build = row('builds', 'BL1', { status: 'succeeded' }, { library: { data: { id: 'LB1' } } });
  const answers = {
    '/properties/PR1': row('properties', 'PR1', { platform: 'mobile' }),
    '/properties/PR1/environments': [row('environments', 'EN1', { stage: 'production' })],
    '/environments/EN1/builds': [build],
    '/libraries/LB1': row('libraries', 'LB1', { state: 'published' }),
    '/builds/BL1': build,
    '/builds/BL1/rules': many(ruleCount, (index) => revision('rules', `RL${index}`, {})),
    '/builds/BL1/data_elements': many(ruleCount / 3, (at) => revision('data_elements', `DE${at}`, delegate)),
    '/builds/BL1/extensions': [revision('extensions', 'EX1', { settings: '{"global.privacy":"optedin"}' })],
  };
  const componentsOf = (rule) =>
    many(5, (order) => revision('rule_components', `RC${order}${rule}`, { ...delegate, order }));

  return new ReactorClient({
    clientId: 'id',
    orgId: 'org',
    tokenProvider: () => 'canned-token',
    baseUrl: 'http://127.0.0.1:9',
    rateLimit: false,
    retry: false,
    fetch: (url) => {
      const path = new URL(url as string).pathname;
      return Promise.resolve(Response.json({ data: answers[path] ?? componentsOf(path.split('/')[2]) }));
    },
  });
}

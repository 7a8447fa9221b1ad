// Adobe's names for Mobile Core's delegates are not public, so these are our own. The settings follow built rules.
import type { Attributes } from '../model/row.js';
import type { Store } from '../model/store.js';
import { PropertyBuilder, type Component, type DemoProperty } from './property-builder.js';

const matcher = (key: string, name: string, ...values: unknown[]): Attributes => ({
  type: 'matcher',
  definition: { key, matcher: name, values },
});
const on = (type: string, source: string, more: Attributes): Attributes => ({
  conditions: [
    matcher('~source', 'eq', `com.adobe.eventSource.${source}`),
    matcher('~type', 'eq', `com.adobe.eventType.${type}`),
    more,
  ],
});
const trackAction = (action: string): Component => [
  'Track action',
  'mobile-core::events::track-action',
  on('generic.track', 'requestContent', matcher('action', 'eq', action)),
];
const attach = (contextdata: Attributes): Component => [
  'Attach data',
  'mobile-core::actions::attach-data',
  { type: 'add', detail: { eventdata: { contextdata } } },
];
const announce = (eventdata: Attributes): Component => [
  'Dispatch an event',
  'mobile-core::actions::dispatch-event',
  {
    type: 'dispatch',
    detail: {
      type: 'com.example.shop.message',
      source: 'com.adobe.eventSource.requestContent',
      eventdataaction: 'new',
      eventdata,
    },
  },
];

export function seedMobileProperty(store: Store): DemoProperty {
  const app = new PropertyBuilder(store, { name: 'Shop app', platform: 'mobile' });
  const core = { 'global.privacy': 'optedin', 'lifecycle.sessionTimeout': 300 };
  const shop = { 'shop.currency': 'EUR', 'shop.freeShippingFrom': 50 };

  const firstPublished = app.library('Launch', 'published', [
    app.configure('mobile-core', core),
    app.configure('shop', { 'shop.currency': 'EUR' }),
    app.rule(
      'Welcome',
      [
        'Launched',
        'mobile-core::events::launched',
        on('lifecycle', 'responseContent', matcher('lifecyclecontextdata.launchevent', 'ex')),
      ],
      announce({ text: 'Welcome back' }),
    ),
  ]);
  const published = app.library('Free shipping', 'published', [
    app.configure('shop', shop),
    app.rule('Tag purchases', trackAction('purchase'), attach({ channel: 'app' })),
  ]);
  const rejected = app.library('Rating prompt', 'rejected', [
    app.rule('Ask for a rating', trackAction('add-to-cart'), announce({ text: 'Rate this app' })),
  ]);
  const approved = app.library('Longer sessions', 'approved', [
    app.configure('mobile-core', { ...core, 'lifecycle.sessionTimeout': 600 }),
  ]);
  const submitted = app.library('Cheaper shipping', 'submitted', [
    app.configure('shop', { ...shop, 'shop.freeShippingFrom': 40 }),
  ]);
  const development = app.library('Loyalty', 'development', [
    app.configure('shop', { ...shop, 'shop.freeShippingFrom': 40, 'shop.loyalty': true }),
    app.rule(
      'Reward large orders',
      trackAction('purchase'),
      [
        'Large order',
        'mobile-core::conditions::data',
        { conditions: [matcher('contextdata.total', 'ge', 100)] },
      ],
      announce({ text: 'You earned double points' }),
    ),
  ]);
  return {
    ...app.ids(),
    libraries: { firstPublished, published, approved, submitted, rejected, development },
  };
}

import type { Row } from '../model/row.js';
import type { Store } from '../model/store.js';
import { PropertyBuilder, runScript, type Component, type DemoProperty } from './property-builder.js';

const click = (elementSelector: string): Component => [
  'Click',
  'core::events::click',
  { elementSelector, bubbleFireIfParent: true, bubbleFireIfChildFired: true },
];
const directCall = (identifier: string): Component => [
  'Direct call',
  'core::events::direct-call',
  { identifier },
];
const push = (fields: string): string =>
  `window.dataLayer = window.dataLayer || [];\nwindow.dataLayer.push({ ${fields} });`;

const CONSENTED: Component = [
  'Has consent',
  'core::conditions::value-comparison',
  { leftOperand: '%Consent%', comparison: { operator: 'equals' }, rightOperand: 'yes' },
];

export function seedWebProperty(store: Store): DemoProperty {
  const site = new PropertyBuilder(store, {
    name: 'Shop website',
    platform: 'web',
    domains: ['shop.example.com'],
  });
  const code = (name: string, source: string): Row => site.dataElement(name, 'custom-code', { source });

  const pageName = site.dataElement(
    'Page name',
    'javascript-variable',
    { path: 'document.title' },
    { clean_text: true },
  );
  const currency = site.dataElement('Currency', 'constant', { value: 'EUR' });
  const cartTotal = code(
    'Cart total',
    "var items = _satellite.getVar('Cart items') || [];\nreturn items.reduce(function (sum, item) {\n  return sum + item.price * item.quantity;\n}, 0);",
  );
  const pageView = site.rule(
    'Page view',
    ['Library loaded', 'core::events::library-loaded', {}],
    runScript('Record the view', push("event: 'page-view', page: _satellite.getVar('Page name')")),
  );
  const addToCart = site.rule(
    'Add to cart',
    click('.add-to-cart'),
    CONSENTED,
    runScript('Record the cart', push("event: 'add-to-cart', cart: _satellite.getVar('Cart summary')")),
  );
  const banner = site.rule(
    'Spring banner',
    ['DOM ready', 'core::events::dom-ready', {}],
    [
      'Show the banner',
      'core::actions::custom-code',
      { language: 'html', source: '<p class="banner">Spring sale: prices in %Currency%</p>' },
    ],
  );
  const firstPublished = site.library('Launch', 'published', [
    site.extension('core'),
    pageName,
    currency,
    site.dataElement('Cart items', 'javascript-variable', { path: 'shop.cart.items' }),
    cartTotal,
    site.dataElement('Cart summary', 'constant', { value: '%Cart total% %Currency%' }),
    site.dataElement(
      'Consent',
      'cookie',
      { name: 'consent' },
      { default_value: 'no', force_lower_case: true },
    ),
    site.dataElement('Legacy campaign', 'query-string-parameter', { name: 'cmp', caseInsensitive: true }),
    pageView,
    addToCart,
    banner,
  ]);

  const purchase = site.rule(
    'Purchase',
    directCall('purchase'),
    [
      'Cart is not empty',
      'core::conditions::custom-code',
      { source: "return _satellite.getVar('Cart total') > 0;" },
    ],
    runScript('Record the order', push("event: 'purchase', total: _satellite.getVar('Cart total')")),
  );
  const published = site.library('Checkout tracking', 'published', [
    purchase,
    site.edit(pageName, { default_value: 'Untitled' }),
  ]);

  const popup = site.rule(
    'Exit pop-up',
    click('a.external'),
    runScript('Ask to stay', "window.confirm('Leave the shop?');"),
  );
  const rejected = site.library('Exit pop-up', 'rejected', [popup]);
  const approved = site.library('Consent for page views', 'approved', [site.extend(pageView, CONSENTED)]);
  const submitted = site.library('Search tracking', 'submitted', [
    site.dataElement('Search term', 'query-string-parameter', { name: 'q', caseInsensitive: true }),
    site.rule(
      'Search',
      directCall('search'),
      ['On the search page', 'core::conditions::path', { paths: [{ value: '/search' }] }],
      runScript('Record the search', push("event: 'search', term: _satellite.getVar('Search term')")),
    ),
  ]);

  const source =
    "var items = _satellite.getVar('Cart items') || [];\nreturn items.reduce(function (sum, item) {\n  return sum + item.price * item.quantity;\n}, 0) - _satellite.getVar('Discount');";
  const development = site.library('Discounts', 'development', [
    site.dataElement('Discount', 'custom-code', {
      source: 'return (window.shop && window.shop.discount) || 0;',
    }),
    site.edit(cartTotal, { settings: JSON.stringify({ source }) }),
    site.extend(addToCart, [
      'Refresh the cart',
      'core::actions::direct-call',
      { identifier: 'cart-changed' },
    ]),
    site.edit(banner, { enabled: false }),
    site.rule(
      'Coupon applied',
      directCall('coupon'),
      runScript('Record the coupon', push("event: 'coupon', discount: _satellite.getVar('Discount')")),
    ),
  ]);
  return {
    ...site.ids(),
    libraries: { firstPublished, published, approved, submitted, rejected, development },
  };
}

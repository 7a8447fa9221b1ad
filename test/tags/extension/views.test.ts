import { hubPackage } from 'eventhub-runtime/tags';
import { strFromU8, unzipSync } from 'fflate';
import { JSDOM } from 'jsdom';
import { expect, it, onTestFinished } from 'vitest';

function open(type, settings) {
  let view;
  const { window } = new JSDOM(strFromU8(unzipSync(hubPackage())[`views/${type}.html`]), {
    runScripts: 'dangerously',
    beforeParse: (page) => (page.extensionBridge = { register: (given) => (view = given) }),
  });
  onTestFinished(() => window.close());
  view.init({ settings });
  return view;
}

it.each([
  ['hub-event', { type: 'order' }],
  ['shared-state', { owner: 'cart', path: 'total', xdm: true }],
  ['dispatch', { type: 'a', source: 'b', data: { sku: '%sku%' } }],
  ['dispatch', { type: 'a', source: 'b', data: '{{cart}}' }],
])('the %s view gives back %j', (type, settings) => {
  const view = open(type, settings);
  expect(view.validate()).toBe(true);
  expect(view.getSettings()).toEqual(settings);
});

it('a view refuses a missing field, and data that is no object', () => {
  expect(open('hub-event', null).validate()).toBe(false);
  expect(open('dispatch', { type: 'a', source: 'b', data: '{oops' }).validate()).toBe(false);
});

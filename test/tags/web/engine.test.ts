import { describe, expect, test } from 'vitest';
import { exporting, ours, start } from './page.js';

const act = (value) => ({ modulePath: 'x/act.js', settings: { value } });
const rule = (name, ...actions) => ({
  id: name,
  name,
  events: [{ modulePath: 'x/event.js', ruleOrder: 50 }],
  actions,
});
const values = ({ log }) => log.filter(([kind]) => kind === 'ran').map(([, value]) => value);

function probe(container = {}) {
  let found;
  const script = (module, exports, require, turbine) => (found = { require, turbine });
  return { ...start(ours, { ...container, modules: { 'x/probe.js': { script } } }), ...found };
}

describe('where Turbine breaks', () => {
  test('a throwing monitor stops neither rules nor other monitors', () => {
    const page = start(ours, { rules: [rule('a', act(1)), rule('b', act(2))] });
    page.satellite._monitors.unshift({ ruleTriggered: () => JSON.parse('{') });
    page.fire();
    expect(values(page)).toEqual([1, 2]);
    expect(page.log).toContainEqual(['ruleTriggered', 'b']);
  });

  test('a primitive payload becomes the detail', () => {
    const page = start(ours, { rules: [rule('a', act('%event.detail%'))] });
    page.fire('text');
    expect(values(page)).toEqual(['text']);
  });

  test.each(['x/null.js', 'x/absent.js'])('the action %s fails its own rule only', (modulePath) => {
    const modules = {
      'x/null.js': exporting(() => {
        throw null;
      }),
    };
    const page = start(ours, { modules, rules: [rule('a', { modulePath }, act(1)), rule('b', act(2))] });
    page.fire();
    expect(page.log).toContainEqual(['ruleActionFailed', 'a']);
    expect(values(page)).toEqual([2]);
  });

  test('corrupt stored JSON counts as nothing stored', () => {
    const page = start(ours, {
      dataElements: { a: { ...act(null), storageDuration: 'visitor', defaultValue: 'none' } },
    });
    page.window.localStorage.setItem('com.adobe.reactor.dataElements.a', '{');
    expect(page.satellite.getVar('a')).toBe('none');
  });

  test('members of Object.prototype are not data elements', () => {
    expect(probe().turbine.replaceTokens('%constructor% %toString%')).toBe('%constructor% %toString%');
  });

  test('a variable may be named hasOwnProperty', () => {
    const { satellite, turbine } = probe();
    satellite.setVar('hasOwnProperty', 1);
    expect(turbine.replaceTokens('%hasOwnProperty% %other%')).toBe('1 %other%');
  });

  test('tokens still work after many bad ones', () => {
    const { turbine } = probe();
    const element = {
      id: 'buy',
      get broken() {
        throw new Error('broken');
      },
    };
    for (let count = 0; count < 12; count++) {
      expect(turbine.replaceTokens('%this.@bad%', { element })).toBeUndefined();
      expect(() => turbine.replaceTokens('%this.broken%', { element })).toThrow('broken');
    }
    expect(turbine.replaceTokens('%this.id%', { element })).toBe('buy');
  });

  test('modules may require each other', () => {
    const seen = [];
    const requiring = (name, other) => ({
      script(module, exports, require) {
        exports.name = name;
        seen.push(require(other).name);
      },
    });
    start(ours, { modules: { 'x/a.js': requiring('a', './b'), 'x/b.js': requiring('b', './a') } });
    expect(seen).toEqual(['a', 'b']);
  });
});

describe('a library on several hosts', () => {
  const from = (host) => ({
    company: { dynamicCdnEnabled: true, cdnAllowList: ['cdn.example'] },
    document: { currentScript: { src: `https://${host}/launch.js` } },
  });

  test('loads its files from the host that served it', () => {
    expect(probe(from('cdn.example')).turbine.getHostedLibFileUrl('a.js')).toBe(
      'https://cdn.example/files/a.js',
    );
    const modules = { 'x/file.js': { ...exporting(() => true), filePaths: ['list[].url'] } };
    const action = { modulePath: 'x/file.js', settings: { list: [{ url: '/a.js' }, {}] } };
    start(ours, { ...from('cdn.example'), modules, rules: [rule('a', action)] });
    expect(action.settings.list).toEqual([{ url: 'https://cdn.example/a.js' }, {}]);
  });

  test('refuses a host that is not listed', () => {
    expect(() => probe(from('other.example'))).toThrow('allowed hosts: cdn.example');
  });
});

test('a cookie value cannot add attributes', () => {
  const { satellite, window } = probe();
  satellite.cookie.set('a b', 'é; domain=x');
  expect(window.document.cookie).toBe('a%20b=%C3%A9%3B%20domain=x; path=/');
  expect(satellite.cookie.get('a b')).toBe('é; domain=x');
});

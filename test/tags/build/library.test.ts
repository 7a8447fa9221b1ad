import { buildEdgeContainer, buildLibrary } from 'eventhub-runtime/tags/build';
import { JSDOM } from 'jsdom';
import { describe, expect, it, onTestFinished } from 'vitest';
import { demoFiles, folderOf, type } from './support.js';

const ruleWith = (settings, modulePath = 'demo/lib/note.js') => ({
  rules: [
    {
      id: 'RL1',
      name: 'A',
      events: [{ modulePath: 'demo/lib/now.js', ruleOrder: 50 }],
      actions: [{ modulePath, settings }],
    },
  ],
});

const build = (settings, transforms: object[] = []) =>
  buildLibrary({
    container: ruleWith(settings),
    packages: [folderOf(demoFiles({ actions: [type('note', { transforms })] }))],
  });

function run({ script }) {
  const { window } = new JSDOM(`<script>${script}</script>`, {
    url: 'http://localhost/',
    runScripts: 'dangerously',
  });
  onTestFinished(() => window.close());
  return window;
}

describe('buildLibrary', () => {
  it('keeps any setting as data, even inside a <script>', async () => {
    const json = JSON.stringify({ text: '</script><!--<script>\u2028"\\', ['__proto__']: { a: 1 } });
    const built = await build(JSON.parse(json));
    expect(built.script).not.toMatch(/<\/script|<!--|\u2028/);
    expect(JSON.stringify(run(built)._satellite._container.rules[0].actions[0].settings)).toBe(json);
  });

  it('turns code into functions that mean the same inside a <script>', async () => {
    const source = '<!-- old\nreturn [x, "</SCRIPT>", `<!--`, /<\\/script|<!--/u.test("<!--")].join() // end';
    const built = await build({ a: { b: [source] } }, [
      { type: 'function', propertyPath: 'a.b[]', parameters: ['x'] },
    ]);
    expect(run(built).noted.a.b[0](1)).toBe('1,</SCRIPT>,<!--,true');
  });

  it.for(['}); leak(); (function () {', '}, leak(), function () {', '})(function () {', '/*', '}) //'])(
    'refuses the code %s',
    async (source) => {
      await expect(build({ source }, [{ type: 'function', propertyPath: 'source' }])).rejects.toMatchObject({
        code: 'INVALID_CODE',
      });
    },
  );

  it('leaves a removed value nowhere, whatever else transforms it', async () => {
    const built = await build({ list: [{ key: 'hush', kept: 1 }] }, [
      { type: 'file', propertyPath: 'list[].key' },
      { type: 'remove', propertyPath: 'list[].key' },
    ]);
    expect(JSON.stringify(built)).not.toContain('hush');
    expect(run(built).noted).toEqual({ list: [{ kept: 1 }] });
  });

  it('hosts files and custom code, and adds names', async () => {
    const built = await build({ url: 'a()', source: 'b()' }, [
      { type: 'file', propertyPath: 'url' },
      { type: 'customCode', propertyPath: 'source' },
      { type: 'add', propertyPath: 'owner', reservedKey: 'name' },
    ]);
    const { url, source, ...rest } = run(built).noted;
    expect(built.files).toEqual({
      [url.slice(1)]: 'a()',
      [source.slice(1)]: `_satellite.__registerScript("${source}", "b()");\n`,
    });
    expect(rest).toEqual({ isExternal: true, owner: 'A' });
  });

  it('includes main, shared and hosted files of an old manifest, but no unused type', async () => {
    const manifest = {
      platform: undefined,
      main: 'main.js',
      sharedModules: [{ name: 's', libPath: './s.js' }],
      hostedLibFiles: ['h.js'],
    };
    const files = {
      'main.js': "window.got = [turbine.getSharedModule('demo', 's'), turbine.getHostedLibFileUrl('h.js')];",
      's.js': 'module.exports = 7;',
      'h.js': 'hosted',
    };
    const built = await buildLibrary({
      container: { extensions: { demo: {} } },
      packages: [folderOf(demoFiles(manifest, files))],
    });
    expect([...run(built).got]).toEqual([7, '/hosted/demo/h.js']);
    expect(built.files).toEqual({ 'hosted/demo/h.js': 'hosted' });
    expect(built.script).not.toContain('window.noted');
  });

  it('warns of a module that no package has, and drops its settings', async () => {
    const built = await buildLibrary({
      container: ruleWith({ key: 'hush' }, 'other/a.js'),
      packages: [folderOf(demoFiles())],
    });
    expect(built.warnings).toEqual([expect.stringContaining('"other/a.js"')]);
    expect(built.script).not.toContain('hush');
  });

  it('warns once of an extension without a package, however much uses it, and names the fix', async () => {
    const container = { ...ruleWith({}), extensions: { demo: {} } };
    const { warnings } = await buildLibrary({ container, packages: [] });
    expect(warnings).toEqual([expect.stringMatching(/extension "demo".*Supply its folder or zip/)]);
  });

  it('warns of each module that a given package lacks', async () => {
    const container = ruleWith({}, 'demo/lib/absent.js');
    const { warnings } = await buildLibrary({ container, packages: [folderOf(demoFiles())] });
    expect(warnings).toEqual([expect.stringContaining('No package has the module "demo/lib/absent.js"')]);
  });

  it('warns of settings that their schema refuses', async () => {
    const packages = [folderOf(demoFiles({ actions: [type('note', { schema: { required: ['id'] } })] }))];
    const { warnings } = await buildLibrary({ container: ruleWith({}), packages });
    expect(warnings).toEqual([`In action 1 of the rule "A", settings must have required property 'id'.`]);
  });
});

it('buildEdgeContainer gives modules as functions', async () => {
  const packages = [folderOf(demoFiles({ platform: 'edge' }))];
  const { container } = await buildEdgeContainer({ container: ruleWith({}), packages });
  expect(container.extensions?.demo?.modules?.['demo/lib/note.js']?.script).toBeTypeOf('function');
});

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ReactorClient } from 'eventhub-runtime/reactor';
import { startEmulator } from 'eventhub-runtime/reactor/emulator';
import { describe, it as base, vi } from 'vitest';
import { binary, eventhub } from '../support/cli.js';

vi.setConfig({ testTimeout: 60_000 });

const UNSET = Object.fromEntries(
  Object.keys(process.env)
    .filter((key) => key.startsWith('REACTOR_'))
    .map((key) => [key, undefined]),
);

/** Each test has its own emulator and working folder. */
const it = base.extend({
  // eslint-disable-next-line no-empty-pattern -- vitest reads a fixture's needs from the pattern
  site: async ({}, use) => {
    const emulator = await startEmulator();
    const cwd = mkdtempSync(join(tmpdir(), 'eventhub-cli-'));
    const { clientId, clientSecret, orgId } = emulator.credentials;
    const urls = { REACTOR_URL: emulator.url, REACTOR_TOKEN_URL: emulator.tokenUrl };
    const credentials = {
      REACTOR_CLIENT_ID: clientId,
      REACTOR_CLIENT_SECRET: clientSecret,
      REACTOR_ORG_ID: orgId,
    };
    const run = (args, env = { ...urls, ...credentials }) =>
      eventhub(args, { cwd, env: { ...UNSET, ...env } });
    await use({
      emulator,
      cwd,
      urls,
      credentials,
      run,
      client: new ReactorClient({
        ...emulator.credentials,
        baseUrl: emulator.url,
        tokenUrl: emulator.tokenUrl,
      }),
      json: async (args) => JSON.parse((await run([...args, '--json'])).stdout),
      write: (name, content) => writeFileSync(join(cwd, name), content),
      settings: (integration) =>
        JSON.stringify({
          propertyId: emulator.demo.web.propertyId,
          environment: { reactorUrl: emulator.url, jwt: `${emulator.url}/ims/exchange/jwt` },
          integration: { clientId, clientSecret, payload: { iss: orgId }, ...integration },
        }),
    });
    await emulator.close();
    rmSync(cwd, { recursive: true });
  },
});

const dotEnv = (values) =>
  Object.entries(values)
    .map(([key, value]) => `export ${key} = "${value}" # note\r\n`)
    .join('');
const names = (list) => list.map(({ name }) => name);

describe.concurrent('credentials', () => {
  it('reads a .env saved as UTF-16 with CRLF, quotes and comments', async ({ site, expect }) => {
    site.write('.env', Buffer.from(`\uFEFF${dotEnv({ ...site.urls, ...site.credentials })}`, 'utf16le'));
    expect(await site.run(['list'], {})).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Shop app'),
    });
  });

  it('names what is missing', async ({ site, expect }) => {
    site.write('.reactor-settings.json', site.settings({ payload: {} }));
    expect(await site.run(['list'], {})).toMatchObject({
      code: 3,
      stderr: expect.stringMatching(/Missing REACTOR_ORG_ID\..*integration\.payload\.iss/),
    });
  });

  it('takes the property from a settings file', async ({ site, expect }) => {
    site.write('other.json', site.settings());
    const { stdout } = await site.run(['impact', '--all', '--settings-path', 'other.json'], {});
    expect(stdout).toMatch(/Unused data elements: 1\n.*Legacy campaign/);
  });

  it('explains a JWT settings file, without showing its secret', async ({ site, expect }) => {
    site.write(
      '.reactor-settings.json',
      site.settings({ privateKey: 'private.key', clientSecret: 'p8e-old' }),
    );
    const { code, stderr } = await site.run(['list'], {});
    expect(code).toBe(3);
    expect(stderr).toMatch(
      /JWT sign-in that Adobe has retired[^]*Check REACTOR_CLIENT_ID and REACTOR_CLIENT_SECRET/,
    );
    expect(stderr).not.toContain('p8e-old');
  });

  it.for(['.env', '.reactor-settings.json'])(
    "never lets %s redirect the environment's secret",
    async (file, { site, expect }) => {
      site.write(file, file === '.env' ? dotEnv(site.urls) : site.settings());
      const result = await site.run(['list'], { ...site.credentials, REACTOR_CLIENT_SECRET: 'mine' });
      expect(result).toMatchObject({ code: 3, stderr: expect.stringContaining('UNTRUSTED_HOST') });
      expect(site.emulator.tokenRequestCount).toBe(0);
    },
  );
});

describe.concurrent('review commands', () => {
  it('emulate prints variables that work, and stops cleanly', async ({ site, expect }) => {
    const child = spawn(process.execPath, [binary, 'emulate']);
    try {
      site.write('.env', (await once(child.stdout, 'data'))[0]);
      expect((await site.run(['list'], {})).stdout).toMatch(/LB\w+ {2}development {2}Discounts/);
    } finally {
      child.kill('SIGTERM');
    }
    expect((await once(child, 'close'))[0]).toBe(0);
  });

  it('diff shows code as code, and the rules that a data element affects', async ({ site, expect }) => {
    const { code, stdout, stderr } = await site.run(['diff', 'discounts', '--exit-code']);
    expect({ code, stderr }).toEqual({ code: 1, stderr: '' });
    expect(stdout).toContain('"Discounts" (development) against "Search tracking" (submitted)');
    expect(stdout).toContain(
      "    - }, 0);\n    + }, 0) - _satellite.getVar('Discount');\n  Affects 2 rules:\n    • Add to cart\n    • Purchase\n",
    );
    expect(stdout).not.toContain('\x1b');
  });

  it('lists the candidates for an ambiguous name, or an unknown property', async ({ site, expect }) => {
    const { propertyId, libraries } = site.emulator.demo.web;
    const twin = await site.client.libraries.create({ propertyId, name: 'Discounts' });
    const { code, stderr } = await site.run(['diff', 'Discounts']);
    expect(code).toBe(2);
    expect(stderr.match(/LB\w+/g).sort()).toEqual([twin.id, libraries.development].sort());
    expect(await site.run(['impact', '--all'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(propertyId),
    });
  });

  it('upstream follows a resource to production', async ({ site, expect }) => {
    const { steps } = await site.json([
      'upstream',
      'Page view',
      '--library',
      site.emulator.demo.web.libraries.development,
    ]);
    expect(steps.map(({ stage, status }) => `${stage} ${status}`)).toEqual([
      'development inherited',
      'staging inherited',
      'staging modified',
      'production present',
    ]);
    expect(steps[2].sections[0].title).toBe('condition "Has consent"');
  });

  it('impact draws a tree', async ({ site, expect }) => {
    expect((await site.run(['impact', 'Cart total'])).stdout).toBe(
      'Cart total  data element\n├─ Cart summary  data element\n│  └─ Add to cart  rule\n└─ Purchase  rule\n\nAffects 2 rules.\n',
    );
  });

  it('search filters by type, and gives each hit once with its rule', async ({ site, expect }) => {
    const { hits } = await site.json([
      'search',
      'Discount',
      '--type',
      'rule-component',
      '--property',
      'Shop website',
    ]);
    expect(names(hits)).toEqual(['Record the coupon']);
    expect(names(hits[0].rules)).toEqual(['Coupon applied']);
  });

  it('says on stderr when it waits for the rate limit', async ({ site, expect }) => {
    site.emulator.faults.intercept = () => {
      site.emulator.faults.intercept = undefined;
      return { status: 429, headers: { 'retry-after': '1' } };
    };
    const { stdout, stderr } = await site.run(['list', '--json']);
    expect(stderr).toMatch(/Waiting \d s for the rate limit/);
    expect(names(JSON.parse(stdout).companies[0].properties).sort()).toEqual(['Shop app', 'Shop website']);
  });

  it('fetches no revision twice across runs', async ({ site, expect }) => {
    const env = { ...site.urls, ...site.credentials, REACTOR_CACHE: join(site.cwd, 'cache') };
    const first = await site.run(['diff', 'Discounts'], env);
    site.emulator.clearRequests();
    expect((await site.run(['diff', 'Discounts'], env)).stdout).toBe(first.stdout);
    expect(site.emulator.requests.filter(({ path }) => path.endsWith('/rule_components'))).toEqual([]);
    expect(readdirSync(env.REACTOR_CACHE)).toHaveLength(1);
  });
});

// One view in an iframe, connected by Adobe's bridge.
import type { Component, Settings } from '../protocol.js';
import { element, messageOf } from './dom.js';
import { openCodeEditor, openRegexTester, selectDataElement } from './shared-views.js';

export interface View {
  init(info: object): Promise<void>;
  validate(): Promise<boolean>;
  getSettings(): Promise<Settings>;
}

export interface Connection {
  readonly promise: Promise<View>;
  destroy(): void;
}

interface Host {
  readonly platform: string;
  readonly info: object;
  dataElements(): Record<string, unknown>;
}

const BRIDGE = '/bridge.js';
const { loadIframe } = (await import(BRIDGE)) as { loadIframe: (options: object) => Connection };

const FAILURES = new Map([
  ['connectionTimeout', 'The view did not connect. Check that it exists and loads extensionbridge.min.js.'],
  ['renderTimeout', 'The view connected, but did not call extensionBridge.register().'],
  ['extensionResponseTimeout', 'The view did not answer within 10 seconds.'],
]);

/** The bridge rejects with bare codes. */
export const explain = (error: unknown): string => FAILURES.get(messageOf(error)) ?? messageOf(error);

/** What Tags passes to a view's `init`, with made-up ids. */
export function initInfo(component: Component, settings: Settings, extensionSettings: Settings): object {
  return {
    settings,
    ...(component.kind !== 'configuration' && { extensionSettings }),
    schema: component.schema,
    propertySettings: {
      id: `PR${'0'.repeat(32)}`,
      domains: ['example.com'],
      undefinedVarsReturnEmpty: false,
    },
    company: { id: `CO${'0'.repeat(32)}`, orgId: `${'0'.repeat(24)}@AdobeOrg`, tenantId: 'example' },
    tokens: { imsAccess: 'not-a-token' },
    apiEndpoints: { reactor: `${location.origin}/no-reactor` },
    preferredLanguages: [...navigator.languages],
    userConsentPermissions: {},
  };
}

export function openView(stage: HTMLElement, url: string, host: Host): Connection {
  const iframe = element('iframe', { src: url, title: 'Extension view' });
  // The bridge cannot connect to an opaque origin, so views are kept apart by a port of their own.
  iframe.sandbox.value = 'allow-scripts allow-same-origin allow-forms allow-popups';
  const connection = loadIframe({
    iframe,
    extensionInitOptions: host.info,
    renderTimeoutDuration: 10_000,
    openCodeEditor,
    openRegexTester,
    async openDataElementSelector(options?: { tokenize?: boolean }): Promise<string> {
      const name = await selectDataElement(host.dataElements());
      if (options?.tokenize === false) return name;
      return host.platform === 'edge' ? `{{${name}}}` : `%${name}%`;
    },
  });
  stage.replaceChildren(iframe);
  return connection;
}

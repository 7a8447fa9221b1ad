// What the server and the page say to each other. Types only: both sides compile this file.

export type Kind = 'configuration' | 'events' | 'conditions' | 'actions' | 'dataElements';
export type Settings = Record<string, unknown> | null;

/** The extension's configuration, or one of its types. */
export interface Component {
  readonly id: string;
  readonly kind: Kind;
  readonly displayName: string;
  readonly schema: unknown;
  readonly viewUrl?: string;
}

export interface Catalog {
  readonly name: string;
  readonly displayName: string;
  readonly version: string;
  readonly platform: string;
  readonly components: readonly Component[];
}

/** One run of a rule that holds one component. */
export interface Trial {
  readonly id: string;
  readonly settings: Settings;
  readonly extensionSettings: Settings;
  readonly dataElements: Record<string, unknown>;
  readonly event: Record<string, unknown>;
}

export interface Line {
  readonly text: string;
  readonly tone?: 'good' | 'bad';
}

/** An edge rule has run by now. A web rule runs when the page loads `frameUrl`. */
export interface TrialStart {
  readonly lines: readonly Line[];
  readonly frameUrl?: string;
}

import { Extension, VERSION } from '../../../core/index.js';
import { record, type Recorder, type Redaction } from '../../../core/recording/index.js';
import { Diagnoses } from './diagnoses.js';
import { Explanations } from './explanations.js';
import { HubView } from './hub-view.js';
import { ingestUrlOf, Link } from './link.js';

/** The name of the `Inspector` extension. */
export const INSPECTOR_NAME = 'eventhub.inspector';

/** Options of `Inspector.with`. */
export interface InspectorOptions {
  /** The address that `eventhub inspect` printed, with its key. Without it, the registration fails. */
  readonly url?: string;
  /** What never leaves the app: in events, states, errors, diagnoses and the explanations of rules. */
  readonly redact?: Redaction;
}

/**
 * Streams the hub's work to the inspector's page. An inspector that is absent or slow loses entries, and
 * never holds up the app.
 *
 * @example
 * await hub.registerExtensions([Inspector.with({ url, redact: { keys: ['email'] } }), Cart]);
 */
export class Inspector extends Extension<InspectorOptions> {
  /** {@link INSPECTOR_NAME}. */
  readonly name: string = INSPECTOR_NAME;
  /** Its name in the hub's own state. */
  override readonly friendlyName: string = 'Inspector';
  /** The package's version. */
  override readonly version: string = VERSION;

  #finish: (() => Promise<void>) | undefined;

  /** Begins the feed, without waiting for the network. A bad `url` or `redact` fails the registration. */
  override onRegistered(): void {
    const { api, name } = this;
    const { url, redact } = this.options;
    const link = new Link(api, ingestUrlOf(url), {
      onReachable: (isReachable) => explanations.allow(isReachable),
      onGap: (lost) => {
        if (lost) reportLoss(recorder, lost);
        view.restate();
        diagnoses.restate();
      },
    });
    const view = new HubView(api, name);
    const recorder = record(view, { write: (line) => link.write(line), redact, clock: api.clock });
    const diagnoses = new Diagnoses(view, api.clock, recorder);
    const explanations = new Explanations(api, view, recorder, redact !== undefined);
    view.restate();

    this.#finish = () => {
      diagnoses.close();
      recorder.stop();
      return link.close();
    };
  }

  /** Sends what is left, for two seconds at most. */
  override async onUnregistered(): Promise<void> {
    await this.#finish?.();
  }
}

function reportLoss(recorder: Recorder, lost: number): void {
  recorder.annotate('error', () => ({
    extension: INSPECTOR_NAME,
    phase: 'background',
    number: null,
    code: 'INSPECTOR_LOSS',
    message: `${lost} entries of the feed were lost: the inspector was absent or slow, or they were too large.`,
  }));
}

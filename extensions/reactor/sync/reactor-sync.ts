import { Extension, VERSION } from '../../../core/index.js';
import { answerRequests } from './answers.js';
import { REACTOR_SYNC_NAME } from './contract.js';
import { Keeper } from './keeper.js';
import { type ReactorSyncOptions, toTarget } from './target.js';

/**
 * Follows one stage or library of a Tags property, and publishes it as {@link ReactorState}. Apps call it
 * through {@link ReactorSyncApi}.
 *
 * @example
 * await hub.registerExtensions([ReactorSync.with({ client, propertyId, stage: 'production' })]);
 */
export class ReactorSync extends Extension<ReactorSyncOptions> {
  /** {@link REACTOR_SYNC_NAME}. */
  readonly name: string = REACTOR_SYNC_NAME;
  /** Its name in the hub's own state. */
  override readonly friendlyName: string = 'Reactor Sync';
  /** The package's version. */
  override readonly version: string = VERSION;

  #keeper: Keeper | undefined;

  /** Starts from the stored snapshot without waiting for the network. With none, the state is pending. */
  override async onRegistered(): Promise<void> {
    const target = toTarget(this.options, 'ReactorSync.with');
    const keeper = (this.#keeper = new Keeper(this.api, target));
    this.api.onClose(() => keeper.stop());
    answerRequests(this.api, target, keeper);
    await keeper.start();
  }

  /** Aborts the poll in hand, and cancels the next. */
  override onUnregistered(): void {
    this.#keeper?.stop();
  }
}

import { HubError } from '../../../../core/index.js';

/** A request that the service turns down. It becomes a JSON:API error, and is thrown before anything changes. */
export class Refusal extends HubError {
  constructor(
    readonly status: number,
    code: string,
    detail: string,
    readonly pointer = '/data',
  ) {
    super(code, detail);
  }
}

export const invalid = (detail: string, pointer?: string): Refusal =>
  new Refusal(422, 'invalid', detail, pointer);

export const conflict = (code: string, detail: string): Refusal => new Refusal(409, code, detail);

export const notModelled = (what: string): Refusal =>
  new Refusal(501, 'not-implemented', `The emulator does not model ${what}.`);

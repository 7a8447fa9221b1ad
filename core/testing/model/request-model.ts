// Requests as the manual describes them: whatever happens to one first is how it ends.

import type { HubModel } from './hub-model.js';

export interface ModelRequest {
  readonly number: number;
  readonly from: object | undefined;
  readonly deadline: number;
  /** The first response, from when it is dispatched. It counts once the hub has handed it out. */
  response?: number;
  /** The number of the response, or an error code. */
  expected?: number | string;
  /** Every outcome that the real hub gave. */
  readonly outcomes: (number | string | undefined)[];
}

export class RequestModel {
  readonly all: ModelRequest[] = [];

  constructor(readonly hub: HubModel) {}

  fail(code: string, applies: (request: ModelRequest) => boolean): void {
    for (const request of this.all) if (applies(request)) request.expected ??= code;
  }

  rest(): void {
    for (const request of this.all) {
      if (this.hub.started && request.response) request.expected ??= request.response;
      const { number, expected, outcomes } = request;
      if (outcomes.length > 1 || outcomes[0] !== expected) {
        const how = `request #${number} ended with [${outcomes.join()}], not [${expected ?? ''}]`;
        this.hub.breach('a request settles exactly once', how);
      }
      if (typeof expected === 'number') this.hub.reached.add('a request is answered');
      else if (expected) this.hub.reached.add(request.response ? 'a response is too late' : expected);
    }
  }
}

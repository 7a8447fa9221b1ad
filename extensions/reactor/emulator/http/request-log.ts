import type { EmulatorRequest } from './faults.js';

const MAX_ENTRIES = 10_000;

export class RequestLog {
  entries: EmulatorRequest[] = [];
  apiCount = 0;
  tokenCount = 0;

  add(request: EmulatorRequest): void {
    this.apiCount++;
    if (this.entries.push(request) > MAX_ENTRIES) this.entries.shift();
  }

  clear(): void {
    this.entries = [];
    this.apiCount = this.tokenCount = 0;
  }
}

// A token bucket. Each caller reserves a token at once, if need be from the future, so turns come in order.

import type { Clock } from '../../../core/index.js';
import { sleep } from '../../../core/toolkit/index.js';
import type { RateLimit } from './options.js';

export class RateLimiter {
  private tokens: number;
  private countedAt: number;

  constructor(
    private readonly limit: RateLimit,
    private readonly clock: Clock,
  ) {
    this.tokens = limit.requests;
    this.countedAt = clock.now();
  }

  async take(onWait: (ms: number) => void, signal?: AbortSignal): Promise<void> {
    const { requests, perMs } = this.limit;
    const now = this.clock.now();
    const earned = (Math.max(now - this.countedAt, 0) * requests) / perMs;
    this.tokens = Math.min(this.tokens + earned, requests) - 1;
    this.countedAt = now;
    if (this.tokens >= 0) return;

    const ms = Math.ceil((-this.tokens * perMs) / requests);
    onWait(ms);
    try {
      await sleep(this.clock, ms, signal);
    } catch (error) {
      this.tokens += 1;
      throw error;
    }
  }
}

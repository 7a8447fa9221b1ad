const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|\[::1\])$/i;

/**
 * Whether `hostname` names this machine, so that plain http to it is safe. Give it as `URL` does: with no port,
 * and an IPv6 address in brackets. Nothing is looked up.
 */
export function isLoopbackHost(hostname: string): boolean {
  return LOOPBACK.test(hostname);
}

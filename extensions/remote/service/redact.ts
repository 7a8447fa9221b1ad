/** Takes secrets out of text that somebody else wrote, also where they are spelt as in a URL. */
export function redact(text: string, secrets: readonly (string | undefined)[]): string {
  return secrets
    .flatMap((secret) => (secret ? [secret, new URLSearchParams({ '': secret }).toString().slice(1)] : []))
    .sort((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replaceAll(secret, '[redacted]'), text);
}

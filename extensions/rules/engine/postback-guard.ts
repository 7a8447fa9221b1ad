// A rule's author chooses where a postback goes; event data must not. Only the engine sees a URL both before
// and after its tokens are filled in, so the check is here and not in Signal.

type Detail = Readonly<Record<string, unknown>>;

const TOKEN = /\{%[^]*?%\}/g;
const ORIGIN = /^\s*([a-z]+:\/\/[^/?#]+)/i;

const originOf = (url: string): string | undefined => ORIGIN.exec(url)?.[1];

/**
 * Returns `filled`, unless tokens gave a postback another scheme, host or port than the rule's own text does.
 * Then the URL is replaced by `refused`, a reason for Signal to report.
 */
export function guardPostback<Filled extends Detail>(type: string, template: Detail, filled: Filled): Filled {
  if (type !== 'pb' && type !== 'pii') return filled;
  const { templateurl: url, ...rest } = filled;
  const written = template.templateurl;
  if (typeof written !== 'string' || typeof url !== 'string' || url === written) return filled;
  const origin = originOf(written.replace(TOKEN, ''));
  if (origin !== undefined && origin === originOf(url)) return filled;
  const refused = 'a token would decide its host. Write the host out in the rule, with tokens only after it';
  return { ...rest, refused } as Detail as Filled;
}

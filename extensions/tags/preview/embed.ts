// Comments and whole scripts are matched, so that markup inside them is passed over.
const MARKUP = /<!--.*?-->|<script\b([^>]*)>.*?<\/script\s*>|<\/head\s*>|<body\b/gis;
const EMBED_CODE = /\bsrc\s*=\s*["']?[^"'\s]*\/(launch|satelliteLib)-[^"'\s/]+\.js/i;

/** Puts the library in place of the page's embed code, or else at the end of its head. */
export function embed(html: string, libraryUrl: string): string {
  const tag = `<script src="${libraryUrl}"></script>`;
  const marks = [...html.matchAll(MARKUP)];
  const existing = marks.find(([, attributes = '']) => EMBED_CODE.test(attributes));
  const at = (existing ?? marks.find(([text]) => /^<(\/head|body)/i.test(text)))?.index ?? html.length;
  return html.slice(0, at) + tag + html.slice(at + (existing?.[0].length ?? 0));
}

// A TypeDoc plugin that names each guide by its heading, so the pages need no front matter.
import { Converter } from 'typedoc';

export function load(app) {
  app.converter.on(Converter.EVENT_CREATE_DOCUMENT, (_context, document) => {
    const heading = /^# (.+)/.exec(document.content[0]?.text ?? '');
    if (heading) document.name = heading[1];
  });
}

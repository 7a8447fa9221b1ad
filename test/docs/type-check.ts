import { join } from 'node:path';
import ts from 'typescript';
import { entries } from '../../scripts/entries.cjs';
import { root } from './pages.js';

/** What a fragment may leave to its reader: names it never declares, and the types that follow from them. */
const UNDECLARED = new Set([2304, 2552, 7006, 7031, 18004]);

const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
const options = {
  ...ts.convertCompilerOptionsFromJson(config.compilerOptions, root).options,
  noEmit: true,
  declaration: false,
  lib: ['lib.es2022.d.ts', 'lib.dom.d.ts'],
  paths: Object.fromEntries(entries.map(({ specifier, source }) => [specifier, [join(root, source)]])),
};

/** The statement that brings each known name into a fragment's scope. */
const scope = new Map([
  ['hub', `declare const hub: import('eventhub-runtime').EventHub;`],
  ['api', `declare const api: import('eventhub-runtime').ExtensionApi;`],
  ['event', `declare const event: import('eventhub-runtime').Event;`],
]);
for (const { specifier, source } of entries) {
  for (const name of Object.keys(await import(join(root, source)))) {
    if (!scope.has(name)) scope.set(name, `import { ${name} } from '${specifier}';`);
  }
}

/** Makes a module of a fragment. Its lines keep their numbers. */
function complete(code) {
  const inExtension = (members) => `abstract class Fragment extends Extension { ${members} }`;
  let body = code;
  if (/^(\s*\/\/.*\n)*\s*override\s/.test(code)) body = inExtension(code);
  else if (/\bthis\.api\b/.test(code) && !/\bclass\s/.test(code)) {
    body = inExtension(`async fragment(): Promise<unknown> { ${code} return; }`);
  }
  const declares = (name) => new RegExp(`^(export )?(const|let|class|function) ${name}\\b`, 'm').test(body);
  const needed = [...scope].filter(([name]) => body.includes(name) && !declares(name));
  return [body, ...needed.map(([, statement]) => statement), 'export {};'].join('\n');
}

/** Checks snippets against the source in one program. Returns each one's errors, by page and line. */
export function typeErrors(snippets) {
  const files = new Map<string, string>(
    snippets.map(({ code, whole }, index) => [
      join(root, `snippet-${index}.ts`).replaceAll('\\', '/'),
      whole ? code : complete(code),
    ]),
  );
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...files.keys()], options, host);

  return new Map(
    [...files.keys()].map((name, index) => {
      const snippet = snippets[index];
      const file = program.getSourceFile(name);
      const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
        .filter(({ code }) => snippet.whole || !UNDECLARED.has(code))
        .map(({ start, messageText }) => {
          const line = snippet.line + 1 + file.getLineAndCharacterOfPosition(start).line;
          return `${snippet.path}:${line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
        });
      return [snippet, errors];
    }),
  );
}

import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import type { Workload } from '../harness/workload.js';

const LIMIT_BYTES = 16_000;

const kB = (bytes: number): string => `${(bytes / 1000).toFixed(2)} kB`;

export const bundle: Workload = async () => {
  const { outputFiles, metafile } = await build({
    entryPoints: [fileURLToPath(import.meta.resolve('eventhub-runtime'))],
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    target: 'es2022',
    metafile: true,
    write: false,
  });
  const code = Buffer.concat(outputFiles.map(({ contents }) => contents));
  const gzipped = gzipSync(code).length;

  const parts = new Map<string, number>();
  for (const { inputs } of Object.values(metafile.outputs)) {
    for (const [path, { bytesInOutput }] of Object.entries(inputs)) {
      const part = /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? 'our code';
      parts.set(part, (parts.get(part) ?? 0) + bytesInOutput);
    }
  }

  return {
    title: 'The whole core entry, bundled for a browser and gzipped',
    rows: [
      ['', 'minified', 'gzipped'],
      ...[...parts].map(([part, bytes]) => [part, kB(bytes)]),
      ['total', kB(code.length), kB(gzipped)],
    ],
    result: kB(gzipped),
    target: { text: `≤ ${kB(LIMIT_BYTES)}`, met: gzipped <= LIMIT_BYTES },
  };
};

import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { printable } from '../../core/toolkit/index.js';
import type { Problem } from '../../extensions/tags/build/index.js';

export function warn(warnings: readonly (string | Problem)[]): void {
  for (const it of warnings) {
    process.stderr.write(
      `warning: ${printable(typeof it === 'string' ? it : `${it.path}: ${it.message}`)}\n`,
    );
  }
}

/** In order, and each whole or not at all. */
export async function writeFiles(
  folder: string,
  files: Readonly<Record<string, string | Uint8Array>>,
): Promise<void> {
  for (const [path, content] of Object.entries(files)) {
    const file = join(folder, path);
    await mkdir(dirname(file), { recursive: true });
    await writeFileAtomic(file, Buffer.from(content));
  }
}

import type { Command } from 'commander';
import { addExtDev } from './ext-dev.js';
import { addExtNew } from './ext-new.js';
import { addExtPack } from './ext-pack.js';
import { addExtUpload } from './ext-upload.js';
import { addExtValidate } from './ext-validate.js';

export function addExt(program: Command): void {
  const ext = program.command('ext').description('create, try, check, pack and upload a Tags extension');
  for (const add of [addExtNew, addExtDev, addExtValidate, addExtPack, addExtUpload]) add(ext);
}

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { HubError } from '../../../../core/index.js';
import { readTextFile } from '../../../../core/node/index.js';
import { quote, requireArgument } from '../../../../core/toolkit/index.js';
import { isId } from '../kinds.js';
import { entriesOf, invalid } from './files.js';

export const POINTER = '.reactor-property';

/** The id of the property last pulled into `dir`, or else of the only property folder there. */
export async function rememberedProperty(dir: string): Promise<string | undefined> {
  const pointer = join(dir, POINTER);
  if (existsSync(pointer)) {
    const id = (await readTextFile(pointer)).trim();
    if (isId('properties', id)) return id;
    throw invalid(pointer, 'must hold a property id. Delete it, and pull again.');
  }
  const ids = (await entriesOf(dir))
    .map(({ name }) => name)
    .filter((name) => isId('properties', name) && existsSync(join(dir, name, 'data.json')));
  return ids.length === 1 ? ids[0] : undefined;
}

export async function chooseProperty(dir: string, given: string | undefined): Promise<string> {
  const id = given ?? (await rememberedProperty(dir));
  requireArgument(id !== undefined, `${quote(dir)} remembers no property. Name one, and pull it.`);
  requireArgument(isId('properties', id), `${quote(id)} is not a property id, such as "PR123".`);
  return id;
}

export function requirePulled(root: string): void {
  if (!existsSync(root))
    throw new HubError('FOLDER_NOT_PULLED', `There is no folder ${quote(root)}. Pull the property first.`);
}

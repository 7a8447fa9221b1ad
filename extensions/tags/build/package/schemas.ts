// Manifests against Adobe's schemas, and settings against a manifest's. No message repeats a value.

import { createRequire } from 'node:module';
import type { ErrorObject, ValidateFunction } from 'ajv';
import ajvDraft04 from 'ajv-draft-04';
import ajvFormats from 'ajv-formats';
import { HubError } from '../../../../core/index.js';
import { isRecord, messageOf } from '../../../../core/toolkit/index.js';

/** One thing that is wrong in a manifest or in settings. */
export interface Problem {
  /** A JSON pointer, such as `/actions/0/libPath`; empty for the whole. */
  readonly path: string;
  /** The JSON Schema keyword that failed, or the name of another check. */
  readonly keyword: string;
  /** A clause about the value at `path`. */
  readonly message: string;
}

/** The outcome of a check. */
export interface Verdict {
  /** Whether there are no errors. */
  readonly valid: boolean;
  /** All of them, not only the first. */
  readonly errors: readonly Problem[];
}

const PLATFORMS: readonly unknown[] = ['web', 'edge', 'mobile'];
const compiled = new WeakMap<object, ValidateFunction>();

function compile(schema: object): ValidateFunction {
  let validate = compiled.get(schema);
  if (!validate) {
    // An Ajv for each, as schemas of different packages may share an id. Real patterns are not Unicode-clean.
    const ajv = new ajvDraft04.default({
      allErrors: true,
      strict: false,
      unicodeRegExp: false,
      logger: false,
      validateSchema: false,
    });
    ajvFormats.default(ajv);
    compiled.set(schema, (validate = ajv.compile(schema)));
  }
  return validate;
}

function describe({ instancePath: path, keyword, message = 'is not valid', params }: ErrorObject): Problem {
  const detail: unknown = params.additionalProperty ?? params.allowedValues;
  return { path, keyword, message: detail === undefined ? message : `${message}: ${JSON.stringify(detail)}` };
}

function judge(validate: ValidateFunction, value: unknown): Verdict {
  const valid = validate(value);
  const errors = (validate.errors ?? []).map(describe);
  return { valid, errors: [...new Map(errors.map((it) => [it.path + it.message, it])).values()] };
}

/** Checks a parsed `extension.json` against Adobe's schema for its platform. No file is looked for. */
export function validateManifest(json: unknown): Verdict {
  const platform = isRecord(json) ? json.platform : undefined;
  if (!PLATFORMS.includes(platform)) {
    const keyword = platform === undefined ? 'required' : 'enum';
    return { valid: false, errors: [{ path: '/platform', keyword, message: 'must be web, edge or mobile' }] };
  }
  const file = `@adobe/reactor-turbine-schemas/schemas/extension-package-${String(platform)}.json`;
  return judge(compile(createRequire(import.meta.url)(file) as object), json);
}

/**
 * Checks settings against the `schema` of a type or configuration. Absent settings count as `{}`.
 *
 * @throws `INVALID_SCHEMA` if the schema cannot be compiled.
 */
export function checkSettings(schema: object | undefined, settings: unknown): Verdict {
  if (schema === undefined) return { valid: true, errors: [] };
  let validate: ValidateFunction;
  try {
    validate = compile(schema);
  } catch (cause) {
    throw new HubError('INVALID_SCHEMA', `The schema is not draft-04 JSON Schema: ${messageOf(cause)}.`, {
      cause,
    });
  }
  return judge(validate, settings ?? {});
}

// Other programs' variables, written as nines.yaml writes them.
import { type MoveInResult, PEM_SUFFIX } from '../../model/api/moving-in.js';
import type { FieldPath } from '../../model/base/errors.js';
import { mapTexts } from '../../model/base/json-walk.js';
import type { Draft } from './draft.js';

const WRITTEN = /\$\$\{|\$\{([A-Za-z_]\w*)(?::-([^}\n]*))?\}/g;

/**
 * `$$` is a dollar sign. A default is not Gatus's own, but that of the templates around it.
 * In nines.yaml a default cannot hold a variable, so `${A:-${B}}` becomes `${A}`, which must be set.
 */
export const SHELL_STYLE =
  /\$\$\{?|\$\{([A-Za-z_]\w*)(?::[-=](?:([^{}\n]*)|(?:[^{}\n]|\{[^{}\n]*\})*))?\}|\$([A-Za-z_]\w*)|\$\{/g;
/** Secrets are in capitals, which leaves a query such as `?$top=1` alone. */
export const CAPITALS = /\$\{([A-Za-z_]\w*)(?::-([^{}\n]*))?\}|\$([A-Z_][A-Z\d_]*)\b|\$\{/g;
export const BRACED = /\$\{([A-Za-z_]\w*)(?::-([^{}\n]*))?\}|\$\{/g;
export const NO_VARIABLES = /\$\{/g;

/** `syntax` captures a name and its default, or else a bare name. What else it matches is plain text. */
export function withVariables<Content>(content: Content, syntax: RegExp): Content {
  return mapTexts(content, (text) =>
    text.replace(syntax, (whole, ...groups: unknown[]) => {
      const [braced, fallback, bare] = groups.slice(0, -2) as (string | undefined)[];
      const name = braced ?? bare;
      if (name === undefined) return whole.endsWith('{') ? '$${' : '$';
      return fallback === undefined ? `\${${name}}` : `\${${name}:-${fallback}}`;
    }),
  ) as Content;
}

export function hasVariable(text: string): boolean {
  return [...text.matchAll(WRITTEN)].some(([, name]) => name);
}

export function variablesIn(content: unknown): MoveInResult['variables'] {
  const isOptional = new Map<string, boolean>();
  mapTexts(content, (text) => {
    for (const [, name, fallback] of text.matchAll(WRITTEN)) {
      // The default of a certificate is a path, which only nines.yaml can follow.
      const hasDefault = fallback !== undefined && !name!.endsWith(PEM_SUFFIX);
      if (name) isOptional.set(name, hasDefault && isOptional.get(name) !== false);
    }
  });
  return [...isOptional].map(([name, optional]) => ({ name, isOptional: optional }));
}

function standInFor(text: string, offset: number, path: FieldPath): string {
  const field = String(path.at(-1));
  if (field === 'interval' || field === 'timeout') return '10s';
  if (field === 'method') return 'GET';
  if (!/^(url|tokenUrl|proxy)$/.test(field)) return 'x';
  if (offset === 0) return /^\$\{[^}]*\}:\/\//.test(text) ? 'https' : 'https://x';
  if (/^tcp:\/\/\$\{[^}]*\}$/.test(text)) return 'x:1';
  return text[offset - 1] === ':' ? '1' : /[\d}]/.test(text[offset - 1]!) ? '' : 'x';
}

/** With a likely value for each variable, so that the rest can be validated. */
export function withStandIns(content: unknown): unknown {
  return mapTexts(content, (text, path) =>
    text.replace(WRITTEN, (_, name: string | undefined, fallback: string | undefined, offset: number) =>
      name ? (fallback ?? standInFor(text, offset, path)) : '${',
    ),
  );
}

function nameFor(path: string): string {
  return `FILE_${path
    .toUpperCase()
    .replace(/[^A-Z\d]+/g, '_')
    .replace(/^_|_$/g, '')}`;
}

/** No file that a config names is opened, as it may be on another machine, or none of the importer's business. */
export function secretFile(draft: Draft, path: string | undefined): string | undefined {
  if (path === undefined) return undefined;
  draft.note('change', `The file ${path} became the variable ${nameFor(path)}. Set it to the file’s text.`);
  return `\${${nameFor(path)}}`;
}

export function pemFile(draft: Draft, path: string | undefined): string | undefined {
  if (path === undefined) return undefined;
  const name = nameFor(path).replace(/_PEM$/, '') + PEM_SUFFIX;
  draft.note('change', `The file ${path} became the variable ${name}, which takes the file’s text.`);
  return /[{}\n]/.test(path) ? `\${${name}}` : `\${${name}:-${path}}`;
}

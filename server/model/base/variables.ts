// `${NAME}` in nines.yaml. Values go in after parsing, so no character in one can change the file's structure.
import { type FieldPath, InputError, type Problem } from './errors.js';
import { mapTexts } from './json-walk.js';
import { MAX_PROBLEMS } from './validate.js';

const NAME_AND_DEFAULT = String.raw`([A-Za-z_]\w*)(?::-([^}\n\ue001]*))?`;
const WRITTEN = new RegExp(String.raw`\$\{(${NAME_AND_DEFAULT})\}`, 'g');
const ESCAPED = String.raw`\$\$(?:\{|\ue000[^\ue001]*\ue001)`;
/** In shielded text: what a second `$` marks as plain text, or a variable, or a `${` that begins neither. */
const MARKED = new RegExp(String.raw`${ESCAPED}|\$[{\ue000]${NAME_AND_DEFAULT}[}\ue001]|\$\{`, 'g');
const MISSPELT_HINT =
  'Write a variable as ${NAME}, in letters, digits and underscores. For the text itself, write $${.';

/** One text of the file that took variables. */
export interface Substitution {
  path: FieldPath;
  names: string[];
  values: string[];
}

/** Hides the braces from the YAML parser, which would take those in `[${NAME}]` for a mapping. */
export function shieldVariables(text: string): string {
  return text.replace(WRITTEN, '$$\ue000$1\ue001');
}

export function unshield(text: string): string {
  return text.replaceAll('$\ue000', '${').replaceAll('\ue001', '}');
}

/** Puts variables into content that was parsed from shielded text. */
export function substituteVariables(
  parsed: unknown,
  variables: NodeJS.ProcessEnv,
): { content: unknown; substitutions: Substitution[] } {
  const substitutions: Substitution[] = [];
  const problems: Problem[] = [];
  const content = mapTexts(parsed, (text, path) => {
    const names: string[] = [];
    const values: string[] = [];
    const filled = text.replace(MARKED, (whole, name?: string, fallback?: string) => {
      if (whole.startsWith('$$')) return unshield(whole.slice(1));
      if (name === undefined) {
        // Something like ${SHOP-TOKEN} would otherwise be sent to the target as it stands.
        problems.push({ path, found: '', hint: MISSPELT_HINT });
        return whole;
      }
      const value = Object.hasOwn(variables, name) ? variables[name] : undefined;
      names.push(name);
      if (value) values.push(value);
      if (value === undefined && fallback === undefined) {
        const hint = `Set it, or give a default as in \${${name}:-value}.`;
        problems.push({ path, found: `needs the environment variable ${name}, which is not set`, hint });
      }
      return value || (fallback ?? '');
    });
    if (names.length > 0) substitutions.push({ path, names, values });
    return filled;
  });
  if (problems.length > 0) throw InputError.from(problems.slice(0, MAX_PROBLEMS));
  return { content, substitutions };
}

/** The number or switch that a variable's text spells, or else the text. */
export function spelledValue(text: string): unknown {
  const trimmed = text.trim().toLowerCase();
  if (trimmed === 'true' || trimmed === 'false') return trimmed === 'true';
  return /^-?\d+(\.\d+)?$/.test(trimmed) ? Number(trimmed) : text;
}

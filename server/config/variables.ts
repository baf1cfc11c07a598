// `${NAME}` in nines.yaml. Values go in after parsing, so no character in one can change the file's structure.
import { type FieldPath, InputError, type Problem } from '../model/errors.js';
import { mapTexts } from '../model/json-walk.js';
import { MAX_PROBLEMS } from '../model/validate.js';

const NAME_AND_DEFAULT = String.raw`([A-Za-z_]\w*)(?::-([^}\n\ue001]*))?`;
const WRITTEN = new RegExp(String.raw`\$\{(${NAME_AND_DEFAULT})\}`, 'g');
/** The same between two private-use characters. A second `$` before it asks for the text itself. */
const SHIELDED = new RegExp(String.raw`(\$?)\$[{\ue000]${NAME_AND_DEFAULT}[}\ue001]`, 'g');

/** One text of the file that took variables. */
export interface Substitution {
  path: FieldPath;
  /** As in the file, such as `${HOST}/api`. */
  written: string;
  values: string[];
}

/** Hides the braces from the YAML parser, which would take those in `[${NAME}]` for a mapping. */
export function shieldVariables(text: string): string {
  return text.replace(WRITTEN, '$$\ue000$1\ue001');
}

function unshield(text: string): string {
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
    const values: string[] = [];
    const filled = text.replace(SHIELDED, (whole, escape: string, name: string, fallback?: string) => {
      if (escape) return unshield(whole.slice(1));
      const value = Object.hasOwn(variables, name) ? variables[name] : undefined;
      if (value) values.push(value);
      if (value === undefined && fallback === undefined) {
        const mend = `Set it, or give a default as in \${${name}:-value}.`;
        problems.push({ path, found: `needs the environment variable ${name}, which is not set`, mend });
      }
      return value || (fallback ?? '');
    });
    if (filled !== text) substitutions.push({ path, written: unshield(text), values });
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

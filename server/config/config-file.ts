import { type Config, configSchema, referenceProblems } from '../model/service/config.js';
import { fieldName, InputError, type Problem } from '../model/base/errors.js';
import { mapTexts, valueAt } from '../model/base/json-walk.js';
import { markedIn } from '../model/base/marks.js';
import { isUrl } from '../model/secrets/secrets.js';
import type { Monitor } from '../model/monitor/monitor.js';
import { MAX_PROBLEMS, problemsUnder, validate } from '../model/base/validate.js';
import { parseYaml } from '../model/base/yaml.js';
import { readText } from './document.js';
import { withNamedFiles } from './named-files.js';
import {
  shieldVariables,
  spelledValue,
  type Substitution,
  substituteVariables,
} from '../model/base/variables.js';

export interface ConfigFile extends Config {
  /** For each monitor that took variables, their values: secrets, which its results must not repeat. */
  hidden?: Map<Monitor, string[]>;
  /** It holds nothing at all, as when a copy or a template failed. */
  isBlank?: boolean;
}

/** Names the variable in place of its value, which may be a secret. */
function withoutValue(problem: Problem, substitution: Substitution | undefined): Problem {
  if (!substitution || problem.found === 'is not a known field') return problem;
  return { ...problem, found: `is not valid with the value of ${substitution.names.join(' and ')}` };
}

/** A variable is text, unless its field refuses text and it spells a number, true or false. */
function parseConfig(content: unknown, substitutions: Substitution[]): Config {
  const first = validate(configSchema, content, Infinity);
  if (first.ok) return first.value;
  const byField = new Map(substitutions.map((one) => [fieldName(one.path), one]));
  const refused = new Set(
    first.problems.map(({ path }) => fieldName(path)).filter((name) => byField.has(name)),
  );
  const retyped = mapTexts(content, (text, path) =>
    refused.has(fieldName(path)) ? spelledValue(text) : text,
  );
  const second = refused.size > 0 ? validate(configSchema, retyped) : first;
  if (second.ok) return second.value;
  const problems = second.problems.slice(0, MAX_PROBLEMS);
  throw InputError.from(problems.map((one) => withoutValue(one, byField.get(fieldName(one.path)))));
}

/** What of a variable in a URL is secret. Its host and port are not: every failure has to name them. */
function secretPartOf(value: string, url: string): string {
  if (!URL.canParse(url)) return value;
  const { host, protocol } = new URL(url);
  if (`${protocol}//${host}/`.includes(value.toLowerCase())) return '';
  if (!url.startsWith(value) && !value.toLowerCase().startsWith(host)) return value;
  return value.replace(/^(\w+:\/\/)?[^/?#]*\/?/, '');
}

/** In a field with no mark, such as `interval` or `name`, a variable is a setting that pages have to show. */
function hiddenTexts(config: Config, substitutions: Substitution[]): Map<Monitor, string[]> {
  const hidden = new Map<Monitor, string[]>();
  const byField = new Map(substitutions.map(({ path, values }) => [fieldName(path), values]));
  for (const part of byField.size > 0 ? markedIn(configSchema, config) : []) {
    const { path, value, marks } = part;
    const values = byField.get(fieldName(path));
    if (!values || path[2] !== 'monitors' || !marks.secret || marks.file) continue;
    const monitor = valueAt(config, path.slice(0, 4)) as Monitor;
    const texts = isUrl(part) ? values.map((one) => secretPartOf(one, String(value))) : values;
    hidden.set(monitor, [...(hidden.get(monitor) ?? []), ...texts.filter((text) => text !== '')]);
  }
  return hidden;
}

/** Tells what only the probes' own parsers can: a bad selector, pattern, schema or certificate. */
type MonitorProblems = (monitor: Monitor) => Promise<Problem[]>;

async function deepProblems({ services }: Config, monitorProblems: MonitorProblems): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const [serviceIndex, { monitors }] of services.entries()) {
    for (const [index, monitor] of monitors.entries()) {
      problems.push(
        ...problemsUnder(['services', serviceIndex, 'monitors', index], await monitorProblems(monitor)),
      );
    }
  }
  return problems.slice(0, MAX_PROBLEMS);
}

/** For a config that Nines wrote itself, and that therefore names no file to read. */
export async function resolveConfig(
  written: unknown,
  variables: Record<string, string>,
  monitorProblems: MonitorProblems,
): Promise<ConfigFile> {
  const { content, substitutions } = substituteVariables(written, variables);
  const config = parseConfig(content, substitutions);
  const problems = await deepProblems(config, monitorProblems);
  if (problems.length > 0) throw InputError.from(problems);
  return { ...config, hidden: hiddenTexts(config, substitutions) };
}

/** Reads nines.yaml. A refusal names the file, the line and the mend. */
export async function readConfigFile(
  path: string,
  variables: NodeJS.ProcessEnv,
  monitorProblems: MonitorProblems,
): Promise<ConfigFile> {
  const document = parseYaml(shieldVariables(readText(path)), path);
  const config = document.interpret((parsed) => {
    const { content, substitutions } = substituteVariables(parsed, variables);
    const checked = parseConfig(withNamedFiles(content, path), substitutions);
    return {
      ...checked,
      hidden: hiddenTexts(checked, substitutions),
      isBlank: Object.keys(content as object).length === 0,
    };
  });
  const problems = [...referenceProblems(config), ...(await deepProblems(config, monitorProblems))].slice(
    0,
    MAX_PROBLEMS,
  );
  if (problems.length > 0) throw document.locate(problems);
  return config;
}

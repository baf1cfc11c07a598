// Prometheus's relabelling, which decides the target and the module that the exporter is asked for.
import { RE2JS } from 're2js';
import { type Fields, Unfit } from '../fields.js';

export type Labels = Map<string, string>;

const STANDARD_RULES = ['__address__ __param_target', '__param_target instance', ' __address__'];

export function isStandard(rule: Fields): boolean {
  const route = `${rule.list('source_labels').join()} ${String(rule.value('target_label'))}`;
  const rewrites = rule.has('regex') || (rule.has('replacement') && rule.has('source_labels'));
  return STANDARD_RULES.includes(route) && !rewrites;
}

/** The groups by number and by name, or null if the whole of `value` does not match. */
function match(pattern: string, value: string): ((group: string) => string) | null {
  try {
    const regex = RE2JS.compile(pattern);
    const matcher = regex.matcher(value);
    if (!matcher.matches()) return null;
    const has = (group: string): boolean =>
      Number(group) <= regex.groupCount() || group in regex.namedGroups();
    return (group) => (has(group) && matcher.group(/^\d+$/.test(group) ? Number(group) : group)) || '';
  } catch {
    throw new Unfit('The regex of one of its relabel_configs is not valid.');
  }
}

export function relabel(labels: Labels, rule: Fields): void {
  const action = rule.text('action')?.toLowerCase() ?? 'replace';
  const value = rule
    .texts('source_labels')
    .map((name) => labels.get(name) ?? '')
    .join(rule.text('separator') ?? ';');
  const groups = match(rule.text('regex') ?? '(.*)', value);
  const target = rule.text('target_label') ?? '';
  if (action === 'keep' || action === 'drop') {
    if (!groups === (action === 'keep')) throw new Unfit('Its job’s relabel_configs drop it.');
  } else if (action === 'replace') {
    const template = rule.text('replacement') ?? '$1';
    // A name in capitals is a variable of the template that the file came from.
    const reference = /\$?\$\{([a-z\d_]+)\}|\$(\w+)/g;
    if (groups)
      labels.set(
        target,
        template.replace(reference, (_, a?: string, b?: string) => groups((a ?? b)!)),
      );
  } else if (target.startsWith('__param_')) {
    throw new Unfit(
      `Its target or module comes from the relabel action "${action}", which Nines cannot follow.`,
    );
  }
}

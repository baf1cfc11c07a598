// Turns a zod schema into Markdown: a table for each large object, with small objects folded into their parent's.
import { z } from 'zod';
import { describeField } from '../../dist/server/model/base/marks.js';

const MOST_FOLDED_FIELDS = 5;
const TYPE_WORDS = { string: 'text', integer: 'whole number', boolean: '`true` or `false`', object: 'map' };

export const code = (value) => `\`${typeof value === 'string' ? value : JSON.stringify(value)}\``;
const count = (number) => number.toLocaleString('en');

export function table(headers, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headers, headers.map(() => '---'), ...rows].map(line).join('\n');
}

function jsonSchemaOf(schema) {
  return z.toJSONSchema(schema, {
    io: 'input',
    unrepresentable: 'any',
    override: ({ zodSchema, jsonSchema }) => Object.assign(jsonSchema, describeField(zodSchema).marks),
  });
}

function rangeOf({ minimum, exclusiveMinimum, maximum, exclusiveMaximum }) {
  const bounds = { from: minimum, above: exclusiveMinimum, 'up to': maximum, below: exclusiveMaximum };
  // Zod bounds every whole number by the largest safe one, which tells a reader nothing.
  const stated = Object.entries(bounds).filter(([, bound]) => Math.abs(bound) < Number.MAX_SAFE_INTEGER);
  return stated.map(([word, bound]) => ` ${word} ${count(bound)}`).join('');
}

function valuesOf(node) {
  const options = node.anyOf ?? node.oneOf;
  if (options) return [...new Set(options.map(valuesOf))].join(' or ');
  if (node.const !== undefined) return code(node.const);
  if (node.enum) return node.enum.map(code).join(', ');
  if (node.items)
    return `list${node.maxItems ? ` of up to ${count(node.maxItems)}` : ''}: ${valuesOf(node.items)}`;
  if (node.properties || node.$ref) return 'fields';
  if (node.examples?.includes('30s')) return 'duration';
  if (node.format === 'date' || node.format === 'email') return node.format;
  if (node.maxLength) return `text of up to ${count(node.maxLength)} characters`;
  return (
    [node.type ?? 'any value']
      .flat()
      .map((type) => TYPE_WORDS[type] ?? type)
      .join(' or ') + rangeOf(node)
  );
}

/** A field with no description of its own is explained as its form explains it. */
function meaningOf({ description, label, hint }) {
  return description ?? [label && `${label}.`, hint].filter(Boolean).join(' ');
}

function notesOn({ secret, file }) {
  return [
    file && 'In the config file it may be the path of a file.',
    (secret === 'all' || secret === 'whole-url') && 'It is kept secret.',
  ].filter(Boolean);
}

/** The objects that a field may hold, alone or in a list. */
function objectsIn(node, root) {
  if (node.$ref) return objectsIn(node.$ref === '#' ? root : root.$defs[node.$ref.split('/').pop()], root);
  if (node.properties) return [node];
  return (node.anyOf ?? node.oneOf ?? [node.items ?? []].flat()).flatMap((one) => objectsIn(one, root));
}

/** Each distinct field of some alternative objects, with the `type`s that have it unless all do. */
function fieldsOf(objects) {
  const fields = new Map();
  for (const { properties, required = [] } of objects) {
    for (const [name, node] of Object.entries(properties)) {
      const id = JSON.stringify([name, node]);
      if (!fields.has(id)) fields.set(id, { name, node, isRequired: required.includes(name), types: [] });
      if (name !== 'type' && properties.type?.const) fields.get(id).types.push(properties.type.const);
    }
  }
  const all = [...fields.values()];
  return all.map((one) => ({ ...one, types: one.types.length < objects.length ? one.types : [] }));
}

const idOf = ({ name, node }) => JSON.stringify([name, node]);

/** Where an object repeats many of its parent's fields, as a step does a monitor's, they share one row. */
function rowsOf(objects, path, prefix, page, parents = []) {
  const inParent = new Set(fieldsOf(parents).map(idOf));
  const all = fieldsOf(objects);
  const repeated = all.filter((one) => inParent.has(idOf(one)));
  const shared = repeated.length > MOST_FOLDED_FIELDS ? repeated : [];
  const names = shared.map(({ name }) => code(name)).join(', ');
  const rows = all
    .filter((one) => !shared.includes(one))
    .flatMap(({ name, node, isRequired, types }) => {
      const inner = objectsIn(node, page.root);
      const step = `${name}${node.items ? '[]' : ''}`;
      const isFolded = fieldsOf(inner).length <= MOST_FOLDED_FIELDS;
      const link = isFolded ? [] : [`See ${sectionFor(inner, `${path}${step}`, page, objects)}.`];
      const hasDefault = node.default !== undefined && !['{}', '[]'].includes(JSON.stringify(node.default));
      if (!meaningOf(node)) page.undescribed.push(path + name);
      const row = [
        code(prefix + name) + (types.length > 0 ? ` (${types.join(', ')})` : ''),
        valuesOf(node),
        hasDefault ? code(node.default) : isRequired ? 'required' : '',
        [meaningOf(node), ...notesOn(node), ...link].join(' '),
      ];
      return [row, ...(isFolded ? rowsOf(inner, `${path}${step}.`, `${prefix}${step}.`, page) : [])];
    });
  return names ? [...rows, [names, '', 'inherited', `As in ${code(path.replace(/\.[^.]+\.$/, ''))}.`]] : rows;
}

/** Writes the section unless an earlier one has the same fields, and gives a link to it. */
function sectionFor(objects, path, page, parents) {
  const id = JSON.stringify(objects.map(({ properties }) => properties));
  if (!page.sections.has(id)) {
    const section = { path, text: '' };
    page.sections.set(id, section);
    const rows = rowsOf(objects, path && `${path}.`, '', page, parents);
    section.text = `${path && `## ${code(path)}\n\n`}${table(['Name', 'Takes', 'Default', 'Meaning'], rows)}`;
  }
  const first = page.sections.get(id).path;
  return `[${code(first)}](#${first.toLowerCase().replace(/\W/g, '')})`;
}

export function fieldTables(schema) {
  const root = jsonSchemaOf(schema);
  const page = { root, sections: new Map(), undescribed: [] };
  sectionFor(objectsIn(root, root), '', page);
  const text = [...page.sections.values()].map((section) => section.text).join('\n\n');
  return { text, undescribed: page.undescribed };
}

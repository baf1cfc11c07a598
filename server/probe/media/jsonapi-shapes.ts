// The structure of a JSON:API 1.1 response. Each rule yields the breaches in a value, lazily.
import { isRecord } from '../../model/base/json-walk.js';

/** `at` is a JSON Pointer to the value. */
type Rule = (value: unknown, at: string) => Iterable<string>;

const NAME = '[a-zA-Z0-9\\u0080-\\uffff](?:[-\\w \\u0080-\\uffff]*[a-zA-Z0-9\\u0080-\\uffff])?';
const MEMBER_NAME = new RegExp(`^${NAME}$`);
/** An @-member, which processors must ignore, or an extension's, whose rules are the extension's own. */
const FOREIGN_MEMBER = new RegExp(`^(?:@|[a-zA-Z0-9]+:)${NAME}$`);
const JSON_POINTER = /^(?:\/(?:[^~/]|~[01])*)*$/;

const isExtensionMember = (name: string): boolean => FOREIGN_MEMBER.test(name) && !name.startsWith('@');

function must(what: string, holds: (value: unknown) => boolean): Rule {
  return (value, at) => (holds(value) ? [] : [`${at || 'the document'} must ${what}`]);
}

function all(...rules: Rule[]): Rule {
  return function* (value, at) {
    for (const rule of rules) yield* rule(value, at);
  };
}

function listOf(rule: Rule): Rule {
  return function* (value, at) {
    if (!Array.isArray(value)) return yield `${at} must be an array`;
    for (const [index, item] of value.entries()) yield* rule(item, `${at}/${index}`);
  };
}

/** An object whose members follow `ruleFor` their name. */
function members(ruleFor: (name: string) => Rule): Rule {
  return function* (value, at) {
    if (!isRecord(value)) return yield `${at || 'the document'} must be an object`;
    for (const name of Object.keys(value)) {
      if (!FOREIGN_MEMBER.test(name)) yield* ruleFor(name)(value[name], `${at}/${name}`);
    }
  };
}

const anything: Rule = () => [];
const forbidden = must('not be there', () => false);
const badName = must('have a name of letters and digits, with -, _ or a space only inside it', () => false);
const text = must('be a string', (value) => typeof value === 'string');

const only = (rules: Record<string, Rule>): Rule =>
  members((name) => (Object.hasOwn(rules, name) ? rules[name]! : forbidden));
const named = (rule: Rule, reserved: string[] = []): Rule =>
  members((name) => (reserved.includes(name) ? forbidden : MEMBER_NAME.test(name) ? rule : badName));
const nullOr =
  (rule: Rule): Rule =>
  (value, at) =>
    value === null ? [] : rule(value, at);
const oneOrMany =
  (rule: Rule): Rule =>
  (value, at) =>
    (Array.isArray(value) ? listOf(rule) : rule)(value, at);
const has = (name: string): Rule => must(`have "${name}"`, (value) => !isRecord(value) || name in value);
const hasOneOf = (...names: string[]): Rule =>
  must(
    `have one of: ${names.join(', ')}`,
    (value) =>
      !isRecord(value) || Object.keys(value).some((name) => names.includes(name) || isExtensionMember(name)),
  );

const meta = named(anything);
const link: Rule = nullOr((value, at) => (typeof value === 'string' ? [] : linkObject(value, at)));
const linkObject: Rule = all(
  only({
    href: text,
    rel: text,
    describedby: link,
    title: text,
    type: text,
    hreflang: oneOrMany(text),
    meta,
  }),
  has('href'),
);
const PAGES = ['first', 'last', 'prev', 'next'];
const links = (...names: string[]): Rule => only(Object.fromEntries(names.map((name) => [name, link])));

const type = must(
  'be a string that is valid as a member’s name',
  (value) => typeof value === 'string' && MEMBER_NAME.test(value),
);
const identity = { type, id: text, lid: text, meta };
const identifier = all(only(identity), has('type'), has('id'));

const relationship = all(
  only({
    links: all(links('self', 'related', ...PAGES), hasOneOf('self', 'related', ...PAGES)),
    data: nullOr(oneOrMany(identifier)),
    meta,
  }),
  hasOneOf('links', 'data', 'meta'),
);

const distinctFields = must('not have an attribute and a relationship of one name', (value) => {
  const { attributes, relationships } = isRecord(value) ? value : {};
  if (!isRecord(attributes) || !isRecord(relationships)) return true;
  return Object.keys(relationships).every((name) => name.startsWith('@') || !Object.hasOwn(attributes, name));
});

const resource = all(
  only({
    ...identity,
    attributes: named(anything, ['type', 'id']),
    relationships: named(relationship, ['type', 'id']),
    links: named(link),
  }),
  has('type'),
  has('id'),
  distinctFields,
);

const pointer = must('be a JSON Pointer', (value) => typeof value === 'string' && JSON_POINTER.test(value));
const errorMembers = {
  id: text,
  links: links('about', 'type'),
  status: text,
  code: text,
  title: text,
  detail: text,
  source: only({ pointer, parameter: text, header: text }),
  meta,
};

export const document: Rule = all(
  only({
    data: nullOr(oneOrMany(resource)),
    errors: listOf(all(only(errorMembers), hasOneOf(...Object.keys(errorMembers)))),
    meta,
    jsonapi: only({ version: text, ext: listOf(text), profile: listOf(text), meta }),
    links: links('self', 'related', 'describedby', ...PAGES),
    included: listOf(resource),
  }),
  hasOneOf('data', 'errors', 'meta'),
);

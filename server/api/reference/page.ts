// Shows the OpenAPI document as one page that needs no script and loads nothing.
import { type Markup, markup, type MarkupValue } from '../../model/wording/markup.js';
import { plainPage } from '../plain-page.js';
import { type FieldRow, fieldRow, fieldRows } from './fields.js';
import type { Contents, OpenApiDocument, Operation } from './openapi.js';
import type { JsonSchema } from './schemas.js';

const ACCESS = {
  public: 'Needs no token.',
  viewer: 'For viewers, editors and admins.',
  editor: 'For editors and admins.',
  admin: 'For admins.',
  agent: "For agents, with their location's token.",
};

const anchorOf = (tag: string): string => tag.toLowerCase().replaceAll(' ', '-');

/** Descriptions are Markdown, of which they use only backticks. */
function withCode(text = ''): MarkupValue {
  return text.split('`').map((part, index) => (index % 2 === 1 ? markup`<code>${part}</code>` : part));
}

function table(rows: FieldRow[]): MarkupValue {
  const lines = rows.map(
    ({ name, type, notes }) =>
      markup`<tr><td><code>${name}</code></td><td>${type}</td><td>${withCode(notes)}</td></tr>\n`,
  );
  return rows.length === 0
    ? null
    : markup`<table><tr><th>Field</th><th>Type</th><th>Notes</th></tr>\n${lines}</table>`;
}

function contentSection(document: OpenApiDocument, heading: string, content: Contents = {}): Markup {
  const resolve = (ref: string): JsonSchema => document.components.schemas[ref.split('/').at(-1)!]!;
  const schema = Object.values(content).find((one) => one.schema)?.schema ?? {};
  const types = Object.keys(content).join(', ') || 'No content.';
  return markup`<h3>${heading}</h3><p>${types}</p>${table(fieldRows(schema, resolve, heading === 'Body'))}`;
}

function operationSection(
  document: OpenApiDocument,
  method: string,
  path: string,
  operation: Operation,
): Markup {
  const { operationId, summary, description, parameters, requestBody, responses } = operation;
  const [status, answer] = Object.entries(responses)[0]!;
  const parameterRows = parameters.map((one) =>
    fieldRow(`${one.name} (${one.in})`, one.schema, one.required),
  );
  return markup`<details id="${operationId}">
<summary><b>${method.toUpperCase()}</b> <code>${path}</code> ${summary}</summary>
<p>${withCode(description)} ${ACCESS[operation['x-access']]}</p>
${parameters.length > 0 ? markup`<h3>Parameters</h3>${table(parameterRows)}` : null}
${requestBody && contentSection(document, 'Body', requestBody.content)}
${contentSection(document, `Answer: ${status} ${answer.description}`, answer.content)}
</details>\n`;
}

function tagSection(document: OpenApiDocument, tag: string): Markup {
  const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods)
      .filter(([, operation]) => operation.tags.includes(tag))
      .map(([method, operation]) => operationSection(document, method, path, operation)),
  );
  return markup`<h2 id="${anchorOf(tag)}">${tag}</h2>\n${operations}`;
}

export function referencePage(document: OpenApiDocument): string {
  const tags = document.tags.map(({ name }) => name);
  return plainPage(
    document.info.title,
    markup`<p>${document.info.description}</p>
<p>An admin makes a token under <a href="/settings/tokens">Settings</a>. Send it with each request:</p>
<pre>Authorization: Bearer nines_…</pre>
<p>For tools: <a href="/api/v1/openapi.json">OpenAPI 3.1</a>, the <a href="/api/v1/nines.proto">protobuf schema</a>
and the <a href="/api/v1/nines.schema.json">JSON Schema of nines.yaml</a>.</p>
<nav aria-label="Sections">${tags.map((tag) => markup`<a href="#${anchorOf(tag)}">${tag}</a>`)}</nav>
${tags.map((tag) => tagSection(document, tag))}`,
  );
}

// The API's descriptions of itself. They hold no data, so they are public.
import { file } from '../answer.js';
import { protoFile } from '../negotiation/proto-file.js';
import { configJsonSchema } from '../reference/config-schema.js';
import { openApiDocument } from '../reference/openapi.js';
import { referencePage } from '../reference/page.js';
import { defineRoute, type Route } from '../route.js';

function documentRoute(path: string, summary: string, type: string, write: () => string): Route {
  let content: string | undefined;
  return defineRoute({
    method: 'get',
    path,
    summary,
    access: 'public',
    ignoresCaller: true,
    produces: [type],
    handle: () => file({ type, content: (content ??= write()) }),
  });
}

function protoOf(routes: Route[]): string {
  return protoFile(
    routes.flatMap(({ response, resource }) => (response && resource ? { schema: response, resource } : [])),
  );
}

/** `groups` is a function because these routes are among those that they describe. */
export function referenceRoutes(groups: () => Record<string, Route[]>): Route[] {
  return [
    documentRoute('/api/docs', 'Read this reference', 'text/html', () =>
      referencePage(openApiDocument(groups())),
    ),
    documentRoute('/api/v1/openapi.json', 'Get the OpenAPI 3.1 document', 'application/json', () =>
      JSON.stringify(openApiDocument(groups())),
    ),
    documentRoute('/api/v1/nines.proto', 'Get the schema of protobuf answers', 'text/plain', () =>
      protoOf(Object.values(groups()).flat()),
    ),
    documentRoute(
      '/api/v1/nines.schema.json',
      'Get the JSON Schema of nines.yaml',
      'application/schema+json',
      () => JSON.stringify(configJsonSchema()),
    ),
  ];
}

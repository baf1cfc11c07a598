import { STATUS_CODES } from 'node:http';
import type { z } from 'zod';
import { VERSION } from '../../runtime/version.js';
import { problemSchema } from '../../model/api/problem.js';
import { bodyTypesOf, isBodyOptional } from '../body.js';
import { formatsOf } from '../negotiation/formats.js';
import { JSON_API } from '../negotiation/formats/json-api.js';
import { type Access, type Route, successStatus } from '../route.js';
import { type JsonSchema, SchemaCatalogue, toJsonSchema } from './schemas.js';

export type Contents = Record<string, { schema?: JsonSchema }>;

interface Parameter {
  name: string;
  in: 'path' | 'query' | 'header';
  required: boolean;
  schema: JsonSchema;
}

export interface Operation {
  operationId: string;
  tags: string[];
  summary: string;
  description?: string;
  /** The least role that may use it. */
  'x-access': Access;
  security?: [];
  parameters: Parameter[];
  requestBody?: { required: boolean; content: Contents };
  responses: Record<string, { description: string; content?: Contents; headers?: object }>;
}

export interface OpenApiDocument {
  openapi: string;
  info: { title: string; version: string; description: string };
  servers: { url: string }[];
  tags: { name: string }[];
  security: object[];
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, JsonSchema>; securitySchemes: object };
}

const PATH_PARAMETER = /:(\w+)/g;
const DESCRIPTION =
  'Everything that the dashboard does. Availability, coverage, targets and chances are percentages, ' +
  'and instants are ISO 8601. Services, periods and outages come in seven formats: ' +
  'a suffix such as .csv beats ?format=, which beats the Accept header.';

/** `get /api/v1/services/:key` is `GetServicesByKey`. */
function nameOf({ method, path }: Route): string {
  const words = `${method} ${path.replace('/api/v1', '').replaceAll(':', ' by ')}`.match(/[a-z0-9]+/gi)!;
  return words.map((word) => word[0]!.toUpperCase() + word.slice(1)).join('');
}

function fieldsOf(schema: z.ZodType | undefined): {
  properties: Record<string, JsonSchema>;
  required: string[];
} {
  const { properties = {}, required = [] } = schema ? toJsonSchema(schema, 'input') : {};
  return { properties: properties as Record<string, JsonSchema>, required };
}

function parametersOf(route: Route): Parameter[] {
  const parameters: Parameter[] = [];
  const inPath = fieldsOf(route.params).properties;
  for (const [, name = ''] of route.path.matchAll(PATH_PARAMETER)) {
    parameters.push({ name, in: 'path', required: true, schema: inPath[name] ?? { type: 'string' } });
  }
  const { properties, required } = fieldsOf(route.query);
  if (route.resource) properties.format = { type: 'string', enum: formatsOf(route).map(({ name }) => name) };
  for (const [name, schema] of Object.entries(properties)) {
    parameters.push({ name, in: 'query', required: required.includes(name), schema });
  }
  if (route.versioned && route.method !== 'get') {
    const description = 'The ETag of what you read. If it has changed since, the answer is 412.';
    parameters.push({
      name: 'If-Match',
      in: 'header',
      required: route.needsIfMatch ?? false,
      schema: { type: 'string', description },
    });
  }
  return parameters;
}

/** The schema is that of plain JSON. JSON:API wraps the same fields in its own document. */
function contentsOf(types: string[], schema: JsonSchema | undefined): Contents {
  return Object.fromEntries(
    types.map((type) => [type, type.endsWith('json') && type !== JSON_API ? { schema } : {}]),
  );
}

function answerTypesOf(route: Route): string[] {
  // A path that names its format gives that one, whatever is asked for.
  if (route.path.endsWith('.json') && route.response) return ['application/json'];
  return route.produces ?? formatsOf(route).flatMap((format) => format.types);
}

function responsesOf(route: Route, catalogue: SchemaCatalogue): Operation['responses'] {
  const status = successStatus(route);
  const types = answerTypesOf(route);
  const schema = route.response && catalogue.refer(route.response, 'output', `${nameOf(route)}Answer`);
  const problem = catalogue.refer(problemSchema, 'output', 'Problem');
  return {
    [status]: {
      description: STATUS_CODES[status]!,
      content: types.length > 0 ? contentsOf(types, schema) : undefined,
      headers: route.versioned ? { ETag: { schema: { type: 'string' } } } : undefined,
    },
    default: {
      description: 'A refusal',
      content: contentsOf(['application/problem+json', JSON_API], problem),
    },
  };
}

function operationOf(route: Route, tag: string, catalogue: SchemaCatalogue): Operation {
  const name = nameOf(route);
  const bodyTypes = bodyTypesOf(route);
  const bodySchema = route.body && catalogue.refer(route.body, 'input', `${name}Body`);
  return {
    operationId: name[0]!.toLowerCase() + name.slice(1),
    tags: [tag],
    summary: route.summary,
    description: route.description,
    'x-access': route.access,
    security: route.access === 'public' ? [] : undefined,
    parameters: parametersOf(route),
    requestBody:
      bodyTypes.length > 0
        ? { required: !isBodyOptional(route), content: contentsOf(bodyTypes, bodySchema) }
        : undefined,
    responses: responsesOf(route, catalogue),
  };
}

export function openApiDocument(groups: Record<string, Route[]>): OpenApiDocument {
  const catalogue = new SchemaCatalogue();
  const paths: OpenApiDocument['paths'] = {};
  for (const [tag, routes] of Object.entries(groups)) {
    for (const route of routes) {
      (paths[route.path.replace(PATH_PARAMETER, '{$1}')] ??= {})[route.method] = operationOf(
        route,
        tag,
        catalogue,
      );
    }
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Nines API', version: VERSION, description: DESCRIPTION },
    // It is relative to where the document was fetched, which holds behind any proxy.
    servers: [{ url: '/' }],
    tags: Object.keys(groups).map((name) => ({ name })),
    security: [{ token: [] }],
    paths,
    components: {
      schemas: catalogue.schemas,
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
    },
  };
}

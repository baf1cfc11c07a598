import { readFileSync } from 'node:fs';
import { Validator } from '@seriousme/openapi-schema-validator';
import { beforeAll, expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { z } from 'zod';
import { fieldNumber } from '../../server/api/negotiation/protobuf-fields.js';
import { type Shape, shapeOf } from '../../server/api/negotiation/shape.js';
import { ROUTES } from '../../server/api/routes/index.js';
import { packagePath } from '../../server/runtime/package-path.js';
import { startApi, type TestApi } from '../support/api.js';

let api: TestApi;
beforeAll(async () => void (api = await startApi()));

test('the OpenAPI document is valid 3.1, and has every route once', async () => {
  const { body } = await api.anonymous.get('/api/v1/openapi.json');
  const validator = new Validator();
  expect(await validator.validate(body)).toEqual({ valid: true });
  expect(validator.version).toBe('3.1');
  const ids = Object.values<any>(body.paths).flatMap((path) =>
    Object.values<any>(path).map((one) => one.operationId),
  );
  expect(new Set(ids).size).toBe(ROUTES.length);
  expect(Object.keys(body.paths['/api/v1/services/{key}/outages'].get.responses[200].content)).toContain(
    'text/csv',
  );
});

test('the OpenAPI document names its server, and only the type that a statement comes in', async () => {
  const { servers, paths } = (await api.anonymous.get('/api/v1/openapi.json')).body;
  expect(new URL(servers[0].url, `${api.origin}/api/v1/openapi.json`).href).toBe(`${api.origin}/`);
  const { content } = paths['/api/v1/services/{key}/periods/{id}/statement.json'].get.responses[200];
  expect(Object.keys(content)).toEqual(['application/json']);
});

test('the OpenAPI document calls If-Match required where a write is refused without it', async () => {
  const { paths } = (await api.anonymous.get('/api/v1/openapi.json')).body;
  const ifMatchOf = (path: string) => paths[path].put.parameters.find(({ name }: any) => name === 'If-Match');
  expect(ifMatchOf('/api/v1/services/{key}/settings').required).toBe(true);
  expect(ifMatchOf('/api/v1/services/{key}/monitors/{monitor}/settings').required).toBe(true);
  expect(ifMatchOf('/api/v1/plans/{id}').required).toBe(false);
});

test('the reference page shows routes and their fields, and loads nothing from elsewhere', async () => {
  const { text } = await api.anonymous.get('/api/docs');
  expect(text).toContain('<code>/api/v1/services/{key}/periods</code>');
  expect(text).toContain('<code>services[].period.downSeconds</code>');
  expect(text).not.toMatch(/<script|(src|href)="(https?:)?\/\//);
});

test('the JSON Schema of nines.yaml takes the example, and refuses an unknown field', async () => {
  const schema = z.fromJSONSchema((await api.anonymous.get('/api/v1/nines.schema.json')).body);
  const example = parseYaml(readFileSync(packagePath('examples/nines.yaml'), 'utf8'));
  expect(schema.safeParse(example).error).toBeUndefined();
  expect(schema.safeParse({ ...example, alerts: { gather: 'soon' } }).success).toBe(false);
  expect(schema.safeParse({ ...example, servics: [] }).success).toBe(false);
});

function fieldNames(shape: Shape): string[] {
  if (shape.kind === 'list') return fieldNames(shape.item);
  if (shape.kind !== 'object') return [];
  return Object.entries(shape.fields).flatMap(([name, field]) => [name, ...fieldNames(field)]);
}

test('every field of a resource has a protobuf number', () => {
  const names = ROUTES.flatMap(({ resource, response }) =>
    resource && response ? fieldNames(shapeOf(response)) : [],
  );
  const unnumbered = [...new Set(names)].filter((name) => fieldNumber(name) === undefined);
  expect(unnumbered, 'Add these at the end of the list in protobuf-fields.ts').toEqual([]);
});

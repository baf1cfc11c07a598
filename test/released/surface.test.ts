// A program written against any release keeps working: nothing that it could use has gone.
import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import protobufjs from 'protobufjs';
import { beforeAll, describe, expect, test } from 'vitest';
import { packagePath } from '../../server/runtime/package-path.js';
import { VERSION } from '../../server/runtime/version.js';
import { startApi, type TestApi } from '../support/api.js';
import { runNines } from '../support/cli.js';
import { scratchFile, scratchFolder } from '../support/files.js';
import { promisedOf } from './answers.js';
import { commandsOf } from './listings.js';
import { RELEASES } from './releases.js';
import { apiBreaks, schemaBreaks } from './schema-breaks.js';

let api: TestApi;
beforeAll(async () => void (api = await startApi()));
const served = (name: string) => api.anonymous.get(`/api/v1/${name}`);

/** Such as `.nines.v1.Service.key = 1 string`. */
function declarations(parent: protobufjs.NamespaceBase): string[] {
  return parent.nestedArray.flatMap((child) => [
    ...(child instanceof protobufjs.Type ? child.fieldsArray : []).map(
      ({ fullName, id, type, repeated }) => `${fullName} = ${id} ${type}${repeated ? '[]' : ''}`,
    ),
    ...declarations(child as protobufjs.NamespaceBase),
  ]);
}

const fieldsOfProto = (text: string) =>
  declarations(protobufjs.parse(text, { keepCase: true }).root.resolveAll() as protobufjs.Root);

/** What `nines ARGS` prints for --help, without a process for each command. */
async function helpOf([name]: string[]): Promise<string> {
  const { buildProgram } = createRequire(import.meta.url)(packagePath('dist/server/cli/main.js'));
  const program = await buildProgram();
  return (program.commands.find((one: any) => one.name() === name) ?? program).helpInformation();
}

test('this version has fixtures', () => {
  const versions = RELEASES.map(({ version }) => version);
  expect(versions, 'Run "node test/released/make-fixtures.js".').toContain(VERSION);
});

describe.each(RELEASES)('a program written against $version', ({ surface }) => {
  test('finds every route, parameter, field and value of the API, and need send nothing more', async () => {
    expect(apiBreaks(surface.openapi, (await served('openapi.json')).body)).toEqual([]);
  });

  test('may write every field and value of nines.yaml', async () => {
    const documents = { released: surface.configSchema, current: (await served('nines.schema.json')).body };
    expect(schemaBreaks('config', documents, { direction: 'request', documents })).toEqual([]);
  });

  test('finds every protobuf field with its name, number and type', async () => {
    const current = fieldsOfProto((await served('nines.proto')).text);
    expect(current).toContain('.nines.v1.Service.key = 1 string');
    expect(fieldsOfProto(surface.proto).filter((field) => !current.includes(field))).toEqual([]);
  });

  test('finds every command and flag', async () => {
    const current = await commandsOf(helpOf);
    expect(current).toContain('serve --port <>');
    expect(surface.commands.filter((line: string) => !current.includes(line))).toEqual([]);
  });

  test('reads the same figures from --json', async () => {
    const cwd = scratchFolder();
    mkdirSync(join(cwd, 'examples'));
    for (const { path, text } of surface.inputs) scratchFile(path, text, cwd);
    for (const { args, json } of surface.printed) {
      const { stdout } = await runNines(args, { cwd });
      expect(JSON.parse(stdout), args[0]).toMatchObject(promisedOf(json));
    }
  });
});

test('the comparison notices what is taken away or newly demanded', () => {
  const released = RELEASES[0].surface.openapi;
  const current = structuredClone(released);
  const { schemas } = current.components;
  delete current.paths['/health'];
  current.paths['/api/v1/audit'].get.parameters.pop();
  schemas.PostPeopleBody.properties.role.enum.shift();
  schemas.PostTokensBody.required.push('owner');
  delete schemas.GetMailAnswer.properties.from;
  expect(apiBreaks(released, current).toSorted()).toEqual([
    'get /api/v1/audit: parameters.search has gone',
    'get /api/v1/mail: answer.from has gone',
    'get /health: has gone',
    'post /api/v1/people: body.role has lost viewer',
    'post /api/v1/tokens: body.owner has become required',
  ]);
});

import { expect, test } from 'vitest';
import { startApi } from '../../support/api.js';
import { freePort } from '../../support/ports.js';

test('a monitor that is proposed for a bare address is named after its host, and otherwise goes by its path', async () => {
  const { editor } = await startApi();
  const origin = `http://127.0.0.1:${await freePort()}`;
  const proposalFor = async (url: string) => (await editor.post('/api/v1/discovery', { url })).body.proposal;
  expect(await proposalFor(origin)).toEqual({ key: '127-0-0-1', name: '127.0.0.1' });
  expect(await proposalFor(`${origin}/api/products`)).toEqual({ key: 'products' });
});

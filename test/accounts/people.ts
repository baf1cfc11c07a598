// Steps that the tests of accounts share, all through the API.
import { type Answer, apiClient, type TestApi } from '../support/api.js';

export const PASSWORD = 'four plain words together';

export const tokenIn = (link: string) => /#([\w-]{40,})/.exec(link)![1]!;

/** A client with the session that an answer began. */
export const clientFrom = (origin: string, answer: Answer) =>
  apiClient(origin, { cookie: answer.headers.get('set-cookie')!.split(';')[0]! });

/** Invites someone, who accepts with `PASSWORD`. */
export async function join(api: TestApi, email: string, role = 'viewer') {
  const { person, link } = (await api.admin.post('/api/v1/people', { email, role })).body;
  const body = { token: tokenIn(link), name: 'Newcomer', password: PASSWORD };
  return {
    id: person.id as number,
    client: clientFrom(api.origin, await api.anonymous.post('/api/v1/links/password', body)),
  };
}

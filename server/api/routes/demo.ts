import { z } from 'zod';
import { demoStateSchema, shopFaultSchema } from '../../model/api/demo.js';
import { NotFoundError } from '../../model/base/errors.js';
import { signInAs } from '../../operations/accounts/sign-in-as.js';
import { reply } from '../answer.js';
import { defineRoute, type Route } from '../route.js';
import { setSessionCookie } from '../session-cookie.js';

const PATH = '/api/v1/demo';
const VISITOR = { email: 'visitor@example.com', name: 'Demo visitor', role: 'admin' } as const;

export const demoStateRoute: Route = defineRoute({
  method: 'get',
  path: PATH,
  summary: 'Tell whether this is the demo',
  access: 'public',
  ignoresCaller: true,
  response: demoStateSchema,
  handle: ({ context }) => ({ demo: context.demoShop ? { fault: context.demoShop.fault } : null }),
});

/** Only `nines demo` serves these. Whoever has its printed link, with `ticket` in it, is signed in. */
export function demoRoutes(ticket: string): Route[] {
  return [
    defineRoute({
      method: 'get',
      path: '/demo/:ticket',
      summary: 'Sign in to the demo',
      access: 'public',
      params: z.object({ ticket: z.string() }),
      async handle(call) {
        if (call.params.ticket !== ticket)
          throw new NotFoundError('Open the link that this run of the demo printed.');
        setSessionCookie(call, (await signInAs(call.context, VISITOR)).token);
        return reply(undefined, { status: 303, location: '/' });
      },
    }),
    defineRoute({
      method: 'put',
      path: PATH,
      summary: "Break or mend the demo's shop",
      access: 'editor',
      body: z.strictObject({ fault: shopFaultSchema }),
      handle({ context, body }) {
        context.demoShop!.fault = body.fault;
      },
    }),
  ];
}

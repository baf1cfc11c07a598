import type { basic } from '../../model/monitor/auth/basic.js';
import { basicToken } from '../../net/login.js';
import { secretsInLogin } from '../secrets.js';
import { type AuthScheme, withHeaders } from './scheme.js';

export const scheme: AuthScheme<typeof basic> = {
  async authorize(request, login, { hidden }) {
    for (const secret of secretsInLogin(login)) hidden.add(secret);
    return withHeaders(request, ['Authorization', `Basic ${basicToken(login)}`]);
  },
};

import type { bearer } from '../../model/monitor/auth/bearer.js';
import { type AuthScheme, withHeaders } from './scheme.js';

export const scheme: AuthScheme<typeof bearer> = {
  authorize: async (request, token) => withHeaders(request, ['Authorization', `Bearer ${token}`]),
};

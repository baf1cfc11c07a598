// Each way to sign in, exported under its name. The compiler asks for its twin in probe/auth/registry.ts.
export { aws } from './aws.js';
export { basic } from './basic.js';
export { bearer } from './bearer.js';
export { hmac } from './hmac.js';
export { oauth2 } from './oauth2.js';

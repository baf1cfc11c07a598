// Each way to sign in, exported under its name. The compiler asks for its twin in probe/auth/registry.ts.
export { basic } from './basic.js';
export { bearer } from './bearer.js';

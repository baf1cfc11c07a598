// Each kind of monitor, exported under its name. The compiler asks for its prober in probe/kinds/registry.ts.
export { heartbeat } from './heartbeat.js';
export { http } from './http.js';
export { postgres } from './postgres.js';
export { prometheus } from './prometheus.js';
export { tcp } from './tcp.js';

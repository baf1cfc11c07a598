// Each kind of monitor, exported under its name. The compiler asks for its prober in probe/kinds/registry.ts.
export { dns } from './dns.js';
export { grpc } from './grpc.js';
export { heartbeat } from './heartbeat.js';
export { http } from './http.js';
export { ping } from './ping.js';
export { postgres } from './postgres.js';
export { prometheus } from './prometheus.js';
export { tcp } from './tcp.js';

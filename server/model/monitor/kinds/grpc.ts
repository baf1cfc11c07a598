import { z } from 'zod';
import { authSchema } from '../auth/auth.js';
import { headersSchema } from '../http-fields.js';
import { proxySchema, slowerThanSchema, tlsSchema } from '../common-fields.js';
import { defineKind } from './spec.js';

function hintFor({ protocol, port, pathname, search, hash }: URL): string | null {
  if (protocol === 'grpc:' && !port) return 'Give a port, such as "grpc://orders.example.com:50051".';
  if (!search && !hash && !pathname.startsWith('/grpc.health.v1.Health/')) return null;
  return 'After the port, give only the name of a service, such as /shop.Orders, or nothing for the whole server.';
}

export const grpc = defineKind({
  label: 'gRPC service',
  hint: 'Up when its health check says SERVING. Such as grpc://orders.example.com:50051/shop.Orders, or grpcs:// for TLS',
  key: 'grpc',
  url: { schemes: ['grpc', 'grpcs'], hintFor },
  schema: z
    .object({
      slowerThan: slowerThanSchema,
      headers: headersSchema,
      auth: authSchema,
      tls: tlsSchema,
      proxy: proxySchema,
    })
    .partial(),
});

import { z } from 'zod';
import { keySchema } from '../model/base/fields.js';

export const SERVICE_PATH = '/api/v1/services/:key';
export const serviceParams = z.object({ key: keySchema });
export const monitorParams = serviceParams.extend({ monitor: keySchema });
export const CONTRACT_PATH = `${SERVICE_PATH}/contracts/:contract`;
export const contractParams = serviceParams.extend({ contract: keySchema });
export const idParams = z.object({ id: z.coerce.number().pipe(z.int32()) });

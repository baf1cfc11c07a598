// Services as notices name them.
import type { NoticeService } from '../../model/api/notice.js';
import type { Db } from '../db/database.js';

export interface NamedService extends NoticeService {
  id: number;
}

interface Wanted {
  ids?: number[];
  keys?: string[];
  /** Those that opted in, even if they are archived: their past notices stay readable. */
  everPublic?: boolean;
  /** Those that the public page or a private one shows now. */
  onAPage?: boolean;
}

/** Those that are wanted in any of these ways, by name. */
export function findNamedServices(
  db: Db,
  { ids = [], keys = [], everPublic = false, onAPage = false }: Wanted,
): Promise<NamedService[]> {
  return db.$queryRaw`
    SELECT id, key, name, public FROM (
      SELECT id, key, name, archived_at, coalesce(settings -> 'public' = 'true', false) AS public FROM services
    ) AS service
    WHERE id = ANY(${ids}::int[]) OR key = ANY(${keys}::text[]) OR ${everPublic} AND public
      OR ${onAPage} AND archived_at IS NULL AND (public OR id IN (SELECT service_id FROM private_pages))
    ORDER BY name, id`;
}

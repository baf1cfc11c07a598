import { servicePath } from '../service/paths.js';

export function contractsPath(serviceKey: string): string {
  return `${servicePath(serviceKey)}/contracts`;
}

/** A contract has the same path in the dashboard and in the API. */
export function contractPath(serviceKey: string, contractKey: string): string {
  return `${contractsPath(serviceKey)}/${encodeURIComponent(contractKey)}`;
}

/** The page with a period's statement: that of a contract, or of a service's own SLA. */
export function statementPage(serviceKey: string, contractKey: string | null, periodId: string): string {
  const page = contractKey ? `${contractPath(serviceKey, contractKey)}?` : `/reports?service=${serviceKey}&`;
  return `${page}period=${periodId}`;
}

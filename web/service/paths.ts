/** A service has the same path in the dashboard and in the API, and so has an outage. */
export function servicePath(key: string): string {
  return `/services/${encodeURIComponent(key)}`;
}

export function outagePath(key: string, id: string): string {
  return `${servicePath(key)}/outages/${encodeURIComponent(id)}`;
}

import type { Reason } from '../monitor/check.js';

/** What to try when a check fails. */
export const REASON_HINTS: Record<Reason, string> = {
  dns: 'Check the spelling of the host, and its DNS records.',
  refused: 'Check the port, and that the service is running.',
  connection: 'Look at the logs of the service, and of any proxy or firewall on the way.',
  tls: 'Renew or replace the certificate, set tls.ca for a private authority, or check that the port speaks TLS.',
  timeout: 'See whether the service is overloaded or behind a firewall, or raise timeout.',
  redirect: 'Mend the redirect, or list its status in status to take it as the answer.',
  status: 'Check the path and the credentials, or list this status in status if it is the right one.',
  'media-type':
    'Run "nines check URL" to see what it offers. A page in place of data is often a sign-in page.',
  language: 'Check that the service reads Accept-Language, and has this translation.',
  'too-large': 'Ask for less, such as one page of results, or raise maxBody.',
  malformed: 'Look at the body. It may be cut short, or an error page under the wrong type.',
  health: 'The service says that it is unwell. Its answer may say which part.',
  assertion: 'Mend the service, or the assertion if this answer is right.',
  slow: 'See where the time went, or raise slowerThan.',
  late: 'Check that the job ran, and that it calls its heartbeat URL when it is done.',
  blocked: 'Use another address, or take this one out of network.deny.',
  local:
    'This says nothing about the service. Look at the machine that runs Nines, and at any proxy that it uses.',
  auth: 'Look at the token endpoint, which customers need too, and check tokenUrl.',
  credentials: 'This says nothing about the service. Check clientId, clientSecret, scope and audience.',
  errors: 'Look at which requests fail, in Prometheus and in the logs of the service.',
  'no-data': 'This says nothing about the service. Try errorRatio in Prometheus itself.',
};

// Single sign-on: the way to the provider, and the way back.
import { SignOnError } from '../../accounts/errors.js';
import type { Challenge } from '../../accounts/oidc/provider.js';
import { isSameToken, newToken } from '../../accounts/tokens.js';
import type { OidcSettings } from '../../model/api/sign-on.js';
import { NotFoundError } from '../../model/base/errors.js';
import { type Instant, MINUTE_MS } from '../../model/base/time.js';
import type { NetworkRules } from '../../model/monitor/network.js';
import { importLate } from '../../runtime/import-late.js';
import { readNetwork } from '../../store/services/settings.js';
import type { Context } from '../context.js';
import { admitVisitor } from './admit-visitor.js';
import type { OpenedSession } from './session.js';

const loadProvider = importLate(() => import('../../accounts/oidc/provider.js'));

const TIME_TO_SIGN_IN_MS = 15 * MINUTE_MS;
/** Keeps any other text that this installation has sealed from passing for a ticket. */
const TICKET_PREFIX = 'sign-on:';

/** The browser carries it, encrypted, so that any process can finish a sign-in and none stores one. */
interface Ticket extends Challenge {
  next: string;
  expiresAt: Instant;
}

function requireSettings({ environment: { oidc } }: Context): OidcSettings {
  if (!oidc) throw new NotFoundError('Single sign-on is not set up. NINES_OIDC_ISSUER turns it on.');
  return oidc;
}

/** `deny` is for addresses that users type. It must not cut everyone off from the operator's own provider. */
async function networkOf(context: Context): Promise<NetworkRules> {
  return { ...(await readNetwork(context)), deny: [] };
}

export async function beginSignOn(
  context: Context,
  way: Pick<Ticket, 'redirectUri' | 'next'>,
): Promise<{ url: string; sealedTicket: string }> {
  const settings = requireSettings(context);
  const expiresAt = context.now() + TIME_TO_SIGN_IN_MS;
  const ticket: Ticket = { ...way, state: newToken(), nonce: newToken(), verifier: newToken(), expiresAt };
  const { authorizationUrl } = await loadProvider();
  return {
    url: await authorizationUrl(settings, await networkOf(context), ticket),
    sealedTicket: context.secretBox.seal(TICKET_PREFIX + JSON.stringify(ticket)),
  };
}

function openTicket(context: Context, sealed: string, state: string): Ticket {
  const text = context.secretBox.open(sealed);
  const ticket = text?.startsWith(TICKET_PREFIX)
    ? (JSON.parse(text.slice(TICKET_PREFIX.length)) as Ticket)
    : null;
  if (ticket && context.now() < ticket.expiresAt && isSameToken(state, ticket.state)) return ticket;
  throw new SignOnError('expired', 'The browser came back without the cookie of this sign-in, or too late.');
}

/** `search` is the query with which the provider sent the browser back. */
export async function finishSignOn(
  context: Context,
  sealedTicket: string | undefined,
  search: string,
): Promise<OpenedSession & { next: string }> {
  const settings = requireSettings(context);
  const ticket = openTicket(context, sealedTicket ?? '', new URLSearchParams(search).get('state') ?? '');
  const { redeemCode } = await loadProvider();
  const visitor = await redeemCode(settings, await networkOf(context), ticket, search);
  return { ...(await admitVisitor(context, settings, visitor)), next: ticket.next };
}

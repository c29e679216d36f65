import { GangwayError } from '@gangway/core';
import * as oauth from 'oauth4webapi';
import { invalidReply, readJson } from '../read-json.js';
import { discard } from '../requests.js';
import { isSameIssuer, issuerAddress } from './issuers.js';
import { quote } from './provider-errors.js';

export type HttpOptions = oauth.HttpRequestOptions<'GET' | 'POST', URLSearchParams | undefined>;

/** Where to look for metadata, and which issuer it must name. */
export interface Discovery {
  address: string;
  issuer: string;
  acceptsIssuer?(named: string): boolean;
}

const subject = "the sign-in provider's metadata";
const lists = ['scopes_supported', 'prompt_values_supported', 'token_endpoint_auth_methods_supported'];

/** Fetches and checks a provider's metadata (OpenID Connect Discovery, section 4). */
export async function discover(
  { address, issuer, acceptsIssuer }: Discovery,
  http: HttpOptions,
): Promise<oauth.AuthorizationServer> {
  const url = new URL(issuerAddress(address));
  const response = await oauth.discoveryRequest(url, http);
  if (response.status === 404) {
    discard(response);
    throw new GangwayError(
      'server-error',
      `The server answered 404 for the metadata of ${url.origin}${url.pathname}. ` +
        "Check the issuer's address, with its tenant or realm.",
    );
  }
  const json = await readJson(response, subject);
  const found: Record<string, unknown> = { ...(json as object) };
  const named = found.issuer;
  if (typeof named !== 'string' || !named) throw invalidReply(subject, 'names no issuer');
  if (!isSameIssuer(named, issuer) && !acceptsIssuer?.(named)) {
    throw new GangwayError(
      'reply-invalid',
      `The provider's metadata names the issuer "${quote(named)}", and not "${quote(issuer)}". ` +
        "Correct the configuration, name the provider's preset in oidcBackend, or set oauth.issuer to the one it names.",
    );
  }

  const isUsable = (name: string): boolean => isSecure(found[name], http[oauth.allowInsecureRequests]);
  const optional = ['revocation_endpoint', 'userinfo_endpoint'];
  for (const name of optional) found[name] ||= undefined;
  const needed = ['authorization_endpoint', 'token_endpoint', ...optional.filter((name) => found[name])];
  const unusable = needed.find((name) => !isUsable(name));
  if (unusable) throw invalidReply(subject, `has no https address as its ${unusable}`);
  // A sign-in does without these, so a bad one does not stop it.
  if (!isUsable('end_session_endpoint')) found.end_session_endpoint = undefined;
  for (const name of lists) if (!Array.isArray(found[name]) || found[name].length === 0) found[name] = undefined;
  return found as oauth.AuthorizationServer;
}

function isSecure(url: unknown, allowsHttp = false): boolean {
  try {
    oauth.checkProtocol(new URL(url as string), !allowsHttp);
    return typeof url === 'string';
  } catch {
    return false;
  }
}

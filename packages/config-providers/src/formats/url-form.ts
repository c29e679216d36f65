import { GangwayError } from '@gangway/core';
import { givenTwice, parseField } from '../schemas/section.js';
import { isEncodedAddress, percentEncodedSchema } from '../schemas/values.js';
import { withoutTracking } from '../tracking.js';

const urlKey = /^(serverurl|sapcloudplatformendpoint|authorizationendpointurl|redirecturl|tokenurl|issuer)$/i;
const plainKey = /^(appid|clientid|multiuser|scope)$/i;

/**
 * Reads the keys of `scheme://?AppId=…&ServerUrl=…`.
 * URLSearchParams would damage the values, because they are usually not percent-encoded.
 */
export function readUrlForm(text: string): object {
  const queryStart = text.indexOf('?');
  const query = queryStart < 0 ? '' : text.slice(queryStart + 1);
  if (/^[^:]+:\/\/configure\/?\?/i.test(text) && !/(^|[&;])\s*appid\s*=/i.test(query)) {
    throw new GangwayError(
      'config-other-product',
      "This link is for another product, SAP Mobile Cards. Use this app's own onboarding code.",
    );
  }
  const pairs: [key: string, value: string][] = [];
  let hasOpenQuery = false;
  for (const part of query.split(/&(?:amp;)?/)) {
    const [spacedKey = '', ...rest] = part.split('=');
    const key = spacedKey.trim();
    const value = withoutAppendedQuery(key, rest.join('=').trim());
    const previous = pairs.at(-1);
    if (hasOpenQuery && previous && part.trim() && !urlKey.test(key) && !/^(appid|clientid|multiuser)$/i.test(key)) {
      // An address that is not encoded keeps its own query.
      previous[1] += `&${part.trim()}`;
    } else if (urlKey.test(key)) {
      pairs.push([key, value]);
      hasOpenQuery = value.includes('?');
    } else if (plainKey.test(key)) {
      const spaced = /^scope$/i.test(key) ? value.replaceAll('+', ' ') : value;
      pairs.push([key, parseField(percentEncodedSchema, { value: spaced, path: key })]);
      hasOpenQuery = false;
    }
  }
  if (pairs.length === 0) {
    throw new GangwayError(
      'config-unrecognised',
      "This link holds no configuration: it has no AppId or ServerUrl. Use the app's onboarding code.",
    );
  }
  const settings = new Map<string, string>();
  for (const [key, given] of pairs) {
    const value = urlKey.test(key) ? withoutTracking(given) : given;
    if ((settings.get(key) ?? value) !== value) throw givenTwice(key);
    settings.set(key, value);
  }
  return Object.fromEntries(settings);
}

/** A mail program adds `?name=value` or `#name=value` to a link. Only an address that is not encoded has its own. */
function withoutAppendedQuery(key: string, value: string): string {
  const start = value.search(/[?#][\w.-]+=/);
  if (start < 0) return value;
  const own = value.slice(0, start);
  return urlKey.test(key) && !(isEncodedAddress(own) && !own.includes('/')) ? value : own;
}

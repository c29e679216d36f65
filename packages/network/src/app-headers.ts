import type { Interceptor } from './interceptor.js';
import { type OriginOptions, originFilter } from './origins.js';
import { type InPlaceOptions, withHeaders } from './requests.js';
import { sdkVersion } from './sdk-version.js';

/** What {@link appHeaders} says about the app. */
export interface AppHeadersOptions extends Partial<OriginOptions>, InPlaceOptions {
  /** Without it, only `Accept-Language` is sent. */
  appId?: string;
  appVersion?: string;
  deviceId?: string;
  /** BCP 47 tags, the preferred one first. Default: the platform's locale. */
  locales?: readonly string[];
}

/**
 * Adds `X-SMP-APPID`, `X-SMP-APP-VERSION`, `X-APP-VERSION`, `X-SMP-SDK-VERSION`, `X-SMP-DEVICEID` and
 * `Accept-Language`, each only if it is absent.
 */
export function appHeaders(options: AppHeadersOptions): Interceptor {
  const isAllowed = originFilter(options.origins);
  const sapHeaders = {
    'x-smp-appid': options.appId,
    'x-smp-app-version': options.appVersion,
    'x-app-version': options.appVersion,
    'x-smp-sdk-version': sdkVersion,
    'x-smp-deviceid': options.deviceId,
  };
  const entries = Object.entries({
    ...(options.appId && sapHeaders),
    'accept-language': acceptLanguage(options.locales ?? [new Intl.DateTimeFormat().resolvedOptions().locale]),
  });
  return async (request, next) => {
    if (!isAllowed(request.url)) return next(request);
    const missing: Record<string, string> = {};
    for (const [name, value] of entries) if (value && !request.headers.has(name)) missing[name] = value;
    return next(withHeaders(request, missing, options));
  };
}

/** `de-CH` gives `de-CH, de;q=0.9`. Six tags keep it within the 128 bytes that CORS allows without asking. */
function acceptLanguage(locales: readonly string[]): string {
  const tags = locales.flatMap((locale) => {
    const match = /^([a-z]{2,3})(-[a-z]{4})?(-[a-z]{2}|-\d{3})?\b/i.exec(locale.replaceAll('_', '-'));
    return match ? [match[0], match[1]] : [];
  });
  return [...new Set(tags)]
    .slice(0, 6)
    .map((tag, index) => (index ? `${tag};q=0.${10 - index}` : tag))
    .join(', ');
}

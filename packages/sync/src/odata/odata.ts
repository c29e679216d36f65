import { invalidArgument, toFault } from '../errors.js';
import { type Call, call, type HttpLimits, type Reply } from '../http/call.js';
import { type Dialect, httpSource } from '../http/http-source.js';
import { followPages, resolveLink, splitUrl, withQuery } from '../http/pages.js';
import { isMissing, jsonOf, requireAnswer } from '../http/statuses.js';
import type { Key, OutgoingChange, Page, Source, SourceContext } from '../source.js';
import { Keys } from './keys.js';
import { Payloads, readComplaint } from './payloads.js';
import type { FieldType } from './types.js';

/** What {@link odata} takes. */
export interface ODataOptions extends HttpLimits {
  /** The entity set, absolute or relative to the service. It may have a query, such as a `$filter`. */
  readonly url: string;
  readonly version: 2 | 4;
  /** The key's field, or the fields of a composite key. */
  readonly key: string | readonly string[];
  /** How the server recognises a repeated request. Name one only if you know that it does. Default: `none`. */
  readonly repeats?: 'oasis' | 'gateway' | 'none';
  /** The fields that hold the key of another row, each with the name of that row's collection. */
  readonly references?: Readonly<Record<string, string>>;
  /** Whether to download only changes, by the server's delta links. Default: no. */
  readonly delta?: boolean;
  /** The types of fields. They decide how a key is written, and turn V2's dates and times into ISO text and back. */
  readonly types?: Readonly<Record<string, FieldType>>;
  /** How many rows a V4 server is asked to put on a page. Default: 1,000. */
  readonly pageSize?: number;
}

// Gateway's administrator decides how long ids are kept, which may be only hours.
const repeatWindows = { none: 0, gateway: 60 * 60 * 1000, oasis: Number.POSITIVE_INFINITY };

/**
 * An entity set of an OData V2 or V4 service, as a source. It needs no `$metadata`.
 *
 * @example
 * odata({ url: 'service/Items', version: 4, key: 'ID', repeats: 'oasis', references: { OrderID: 'orders' } });
 */
export function odata(options: ODataOptions): Source {
  const { url, version, repeats = 'none', references, delta = false, types = {}, pageSize = 1000 } = options;
  const keyFields = [options.key].flat();
  if (typeof url !== 'string' || !url) throw invalidArgument('odata needs the url of an entity set');
  if (version !== 2 && version !== 4) throw invalidArgument('The OData version must be 2 or 4');
  if (keyFields.length === 0 || keyFields.some((field) => !field)) throw invalidArgument("odata needs the key's field");
  if (!Object.hasOwn(repeatWindows, repeats)) throw invalidArgument('repeats must be oasis, gateway or none');
  const keys = new Keys(keyFields, version, types);
  const payloads = new Payloads(version, keys, types);
  const { path, parameters } = splitUrl(url);
  const isOption = (parameter: string): boolean => /^(\$|%24|@|%40)/.test(parameter);
  /** Such as `sap-client`, which every request needs. */
  const custom = parameters.filter((parameter) => !isOption(parameter));
  const shaping = parameters.filter((parameter) => /^(\$|%24)(select|expand)=/.test(parameter));
  // Without this, V4 writes Int64 and Decimal as numbers, which lose digits.
  const json = version === 4 ? 'application/json;IEEE754Compatible=true' : 'application/json';

  const get = (context: SourceContext, address: string, headers = {}): Promise<Reply> =>
    call(context, { url: address, headers: { accept: json, ...headers } }, options);
  const unpaged = parameters.filter((parameter) => !/^(\$|%24)(top|skip|count|inlinecount)=/.test(parameter));

  /** Reads a row by each spelling of its key, until one finds it. */
  async function find(context: SourceContext, key: Key): Promise<{ predicate: string; reply: Reply }> {
    const misses: { predicate: string; reply: Reply }[] = [];
    for (const { predicate, accept } of keys.spellings(key)) {
      const reply = await get(context, withQuery(path + predicate, [...custom, ...shaping]));
      requireAnswer(reply);
      if (reply.response.ok) {
        accept();
        return { predicate, reply };
      }
      misses.push({ predicate, reply });
    }
    return misses.find(({ reply }) => isMissing(reply)) ?? (misses[0] as { predicate: string; reply: Reply });
  }

  async function loadPage(
    context: SourceContext,
    address: string,
    isDelta: boolean,
  ): Promise<Page & { next?: string }> {
    const prefer = `odata.maxpagesize=${pageSize}${delta ? ', odata.track-changes' : ''}`;
    const reply = await get(context, address, version === 4 ? { prefer } : {});
    const { rows, removed, total, ...links } = payloads.readListing(jsonOf(reply));
    const follow = (link: string): string => resolveLink(link, address, reply.response, links.context);
    // The address is part of the cursor, since a delta link does not hold for another filter.
    const cursor = delta && links.delta ? JSON.stringify([url, follow(links.delta)]) : undefined;
    return { rows, removed, total, isDelta, cursor, next: links.next && follow(links.next) };
  }

  async function predicateOf(context: SourceContext, key: Key): Promise<string> {
    const [first, ...others] = keys.spellings(key);
    return (first && others.length === 0 ? first : await find(context, key)).predicate;
  }

  async function toCall(context: SourceContext, change: OutgoingChange): Promise<Call> {
    const { kind, key, etag, values, file, requestId, firstSentAt } = change;
    const headers: Record<string, string> = {};
    // Without If-Match, a V4 update may bring a deleted row back. A file's ETag is not its row's.
    if (kind !== 'create') headers['if-match'] = (kind !== 'attach' && etag) || '*';
    if (repeats === 'oasis') {
      headers['repeatability-request-id'] = requestId;
      headers['repeatability-first-sent'] = new Date(firstSentAt).toUTCString();
    } else if (repeats === 'gateway') {
      headers.requestid = requestId.replaceAll('-', '').toUpperCase();
      headers.repeatabilitycreation = new Date(firstSentAt).toUTCString();
    }
    const stream = file?.field ? `/${encodeURIComponent(file.field)}${version === 2 ? '/$value' : ''}` : '/$value';
    const row = key === undefined ? '' : await predicateOf(context, key);
    const address = withQuery(path + row + (kind === 'attach' ? stream : ''), custom);
    // Android cannot send MERGE.
    const isMerge = kind === 'update' && version === 2;
    if (isMerge) headers['x-http-method'] = 'MERGE';
    return { url: address, headers, body: payloads.write(values), ...(isMerge && { method: 'POST' }) };
  }

  const dialect: Dialect = {
    mediaType: json,
    probeUrl: withQuery(path, [...unpaged, '$top=1']),
    getRow: async (context, key) => (await find(context, key)).reply,
    toCall,
    readRow: (body, headers) => payloads.readRow(body, headers),
    locate({ values }, headers) {
      const located = payloads.readAddress(headers.get('odata-entityid') ?? headers.get('location') ?? '');
      const key = keys.of(located) ?? keys.of(values);
      return key === undefined ? undefined : { key, values: keys.valuesOf(key) };
    },
    readComplaint,
  };

  return {
    ...httpSource(dialect, options),
    references,
    repeatWindowMs: repeatWindows[repeats],
    async *download(context, cursor) {
      const [cursorUrl, deltaLink]: string[] = delta && cursor ? JSON.parse(cursor) : [];
      try {
        if (cursorUrl === url && deltaLink)
          return yield* followPages(deltaLink, (next) => loadPage(context, next, true));
      } catch (error) {
        // An expired link is a 410, but servers also say so in other ways. A full read is right in any case.
        if (![400, 404, 410].includes(toFault(error).status ?? 0)) throw error;
      }
      yield* followPages(url, (next) => loadPage(context, next, false));
    },
  };
}

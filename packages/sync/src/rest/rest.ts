import type { Json } from '@gangway/core';
import { invalidArgument, invalidReply } from '../errors.js';
import { type Call, call, type HttpLimits, type Reply } from '../http/call.js';
import { type Complaint, type Dialect, httpSource } from '../http/http-source.js';
import { followPages, resolveLink, splitUrl, withQuery } from '../http/pages.js';
import { asMessage, jsonOf } from '../http/statuses.js';
import type { Key, OutgoingChange, Page, ServerRow, Source, SourceContext, Values } from '../source.js';
import { fieldOf, isObject, keyText } from '../values.js';

/** What {@link rest} takes. */
export interface RestOptions extends HttpLimits {
  /** The list, absolute or relative to the service. A row is at `<url>/<key>`. */
  readonly url: string;
  /** The key's field. Default: `id`. */
  readonly key?: string;
  /** The field that holds a row's ETag in a list. Without one, a row is read before it is changed. */
  readonly etag?: string;
  /** Finds the rows and the next page's address in a reply. Default: an array, and the `Link` header. */
  readonly readPage?: (json: Json) => { rows: unknown; next?: string | null | undefined; total?: number | undefined };
  /** Name `idempotency-key` only if the server answers a repeat of that header with its first reply. Default: `none`. */
  readonly repeats?: 'idempotency-key' | 'none';
  /** The fields that hold the key of another row, each with the name of that row's collection. */
  readonly references?: Readonly<Record<string, string>>;
  /** An address that is cheap to read, to test the connection by. Default: the list. */
  readonly probeUrl?: string;
}

// Servers commonly keep these keys for a day.
const repeatWindowMs = 23 * 60 * 60 * 1000;

/**
 * A JSON resource as a source: GET and POST on the list, and GET, PATCH and DELETE on a row.
 *
 * @example
 * rest({ url: 'api/orders', readPage: (json) => ({ rows: json.items, next: json.next }) });
 */
export function rest(options: RestOptions): Source {
  const { url, key: keyField = 'id', etag: etagField, repeats = 'none', references, probeUrl = url } = options;
  if (typeof url !== 'string' || !url) throw invalidArgument('rest needs the url of a list');
  if (repeats !== 'none' && repeats !== 'idempotency-key')
    throw invalidArgument('repeats must be idempotency-key or none');
  const { path, parameters } = splitUrl(url);
  const accept = 'application/json';
  const get = (context: SourceContext, address: string): Promise<Reply> =>
    call(context, { url: address, headers: { accept } }, options);

  function addressOf(key: Key | undefined, ...more: string[]): string {
    const segments = key === undefined ? [] : [keyText(key), ...more];
    return withQuery([path, ...segments.map(encodeURIComponent)].join('/'), parameters);
  }

  function toRow(values: Json | undefined, headers?: Headers): ServerRow | undefined {
    const key = isObject(values) ? fieldOf(values, keyField) : undefined;
    // As a part of an address, these would name the list or its parent.
    if ((typeof key !== 'string' && typeof key !== 'number') || /^\.{0,2}$/.test(String(key))) return undefined;
    const etag = (etagField && fieldOf(values as Values, etagField)) ?? headers?.get('etag') ?? undefined;
    const tag = etag === undefined || /^(W\/)?"/.test(String(etag)) ? etag : `"${etag}"`;
    return { key, etag: tag as string | undefined, values: values as Values };
  }

  async function loadPage(context: SourceContext, address: string): Promise<Page & { next?: string }> {
    const reply = await get(context, address);
    const { response } = reply;
    const page = options.readPage?.(jsonOf(reply)) ?? { rows: jsonOf(reply) };
    if (!Array.isArray(page.rows)) throw invalidReply('is not a list of rows. If they are wrapped, give readPage');
    const next = page.next ?? nextLinkOf(response.headers.get('link') ?? '');
    const rows = page.rows.flatMap((values) => toRow(values) ?? []);
    if (rows.length < page.rows.length) throw invalidReply('has a row with no usable key');
    return { rows, total: page.total, ...(next && { next: resolveLink(next, address, response) }) };
  }

  function toCall(_: SourceContext, { kind, key, etag, values, file, requestId }: OutgoingChange): Call {
    const headers: Record<string, string> = {};
    if (etag && kind !== 'attach') headers['if-match'] = etag;
    if (repeats !== 'none') headers['idempotency-key'] = requestId;
    const address = kind === 'attach' ? addressOf(key, file?.field ?? 'content') : addressOf(key);
    return { url: address, headers, body: JSON.stringify(values) };
  }

  const dialect: Dialect = {
    mediaType: accept,
    probeUrl,
    getRow: (context, key) => get(context, addressOf(key)),
    toCall,
    readRow: toRow,
    locate({ values }, headers) {
      const located = /([^/]+)\/?$/.exec(splitUrl(headers.get('location') ?? '').path)?.[1];
      return toRow({ [keyField]: values[keyField] ?? (located && decodeURIComponent(located)) }, headers);
    },
    readComplaint,
  };

  return {
    ...httpSource(dialect, options),
    references,
    repeatWindowMs: repeats === 'none' ? 0 : repeatWindowMs,
    download: (context) => followPages(url, (next) => loadPage(context, next)),
  };
}

/** RFC 8288. */
function nextLinkOf(header: string): string | undefined {
  const isNext = (parameters = ''): boolean => /;\s*rel\s*=\s*("[^"]*\bnext\b|next\b)/i.test(parameters);
  return [...header.matchAll(/<([^<>]*)>([^<]*)/g)].find(([, , parameters]) => isNext(parameters))?.[1];
}

/** Problem details (RFC 9457), or a `message` with `errors` as a list or by field. */
function readComplaint(json: Json | undefined): Complaint {
  const outer = isObject(json) ? json : {};
  const body = isObject(outer.error) ? outer.error : outer;
  const { errors } = body;
  const named = Array.isArray(errors)
    ? errors.filter(isObject).map((each) => [each.field ?? each.pointer, each.detail ?? each.message])
    : Object.entries(isObject(errors) ? errors : {}).map(([field, said]) => [field, [said].flat()[0]]);
  const fields = named.slice(0, 100).flatMap(([place, said]) => {
    const message = asMessage(said as Json);
    return typeof place === 'string' && message ? [[place.split('/').at(-1), message]] : [];
  });
  return {
    message: asMessage(body.detail ?? body.message ?? body.title ?? body.error),
    fields: Object.fromEntries(fields),
  };
}

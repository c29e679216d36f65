import { isGangwayError, type Json } from '@gangway/core';
import type { Key, Outcome, OutgoingChange, ServerRow, Source, SourceContext } from '../source.js';
import { fieldOf, isAlike, isEmpty, keyText } from '../values.js';
import { type Call, call, type HttpLimits, type Reply } from './call.js';
import { faultOf, isMissing, isTurnedAway, jsonOf, requireAnswer } from './statuses.js';

/** What a server says when it turns a change down. */
export interface Complaint {
  readonly message?: string | undefined;
  readonly fields?: Record<string, string>;
}

/** What differs between kinds of JSON service. */
export interface Dialect {
  readonly mediaType: string;
  /** A cheap read of the list. */
  readonly probeUrl: string;
  getRow(context: SourceContext, key: Key): Promise<Reply>;
  /** The request for a change, with only what the usual one lacks. It may read first. */
  toCall(context: SourceContext, change: OutgoingChange): Call | Promise<Call>;
  /** The row in a reply, if there is one with a key. */
  readRow(json: Json | undefined, headers: Headers): ServerRow | undefined;
  /** The key of a new row that the reply does not hold, and that key's fields. */
  locate(change: OutgoingChange, headers: Headers): ServerRow | undefined;
  readComplaint(json: Json | undefined): Complaint;
}

const methods = { create: 'POST', update: 'PATCH', delete: 'DELETE', attach: 'PUT' };

/** Reads and changes rows over HTTP. This is the one place that decides what a reply says about a change. */
export function httpSource(dialect: Dialect, limits: HttpLimits): Pick<Source, 'read' | 'send' | 'probe'> {
  const accept = dialect.mediaType;
  const getList = (context: SourceContext): Promise<Reply> =>
    call(context, { url: dialect.probeUrl, headers: { accept } }, limits);

  async function read(context: SourceContext, key: Key): Promise<ServerRow | undefined> {
    let reply = await dialect.getRow(context, key);
    if (isMissing(reply)) {
      // A 404 may be a router's, for a service that is away or was a moment ago.
      jsonOf(await getList(context));
      reply = await dialect.getRow(context, key);
      if (isMissing(reply)) return undefined;
    }
    const row = dialect.readRow(jsonOf(reply), reply.response.headers);
    if (!row) throw faultOf(reply);
    return row;
  }

  async function toCall(context: SourceContext, change: OutgoingChange): Promise<Call> {
    const { kind, file } = change;
    const { headers: more, body, ...request } = await dialect.toCall(context, change);
    const headers: Record<string, string> = { accept, ...more };
    if (kind === 'delete') return { method: methods[kind], ...request, headers };
    headers['content-type'] = file?.type ?? accept;
    if (file?.name) headers.slug = slugOf(file.name);
    return { method: methods[kind], ...request, headers, body: file?.bytes ?? body };
  }

  /** A success that does not plainly speak of this change counts only if the row, read afresh, bears it out. */
  async function confirm(context: SourceContext, change: OutgoingChange, reply: Reply): Promise<Outcome> {
    const { kind, values } = change;
    const { status, headers, redirected } = reply.response;
    const shown = dialect.readRow(reply.json, headers);
    const row = kind === 'create' ? (shown ?? dialect.locate(change, headers)) : shown;
    const key = change.key ?? row?.key;
    if (key === undefined) throw faultOf(reply);
    const sent = Object.keys(values);
    const isTheRow =
      shown !== undefined &&
      (kind === 'attach' || keyText(shown.key) === keyText(key)) &&
      (kind !== 'create' || isEmpty(values) || sent.some((field) => Object.hasOwn(shown.values, field)));
    const isPlain = status === 201 || status === 204 || (status === 200 && !redirected && (reply.isEmpty || isTheRow));
    if (isPlain) return { kind: 'done', etag: headers.get('etag') ?? undefined, ...row };
    // A row does not show whether it has a file.
    if (change.file) throw faultOf(reply);
    const now = await read(context, key);
    const hasValues = now && sent.every((field) => isAlike(fieldOf(now.values, field), values[field]));
    if (kind === 'delete' ? now : !hasValues) throw faultOf(reply);
    // Its ETag may cover someone else's change too, which the row's next edit has to be compared with.
    return { kind: 'done', ...(kind === 'create' && now) };
  }

  /** A 404 is the service's own only if the row is gone, or if it gives a reason while its list can be read. */
  async function judgeMissing(context: SourceContext, { key }: OutgoingChange, reply: Reply): Promise<Outcome> {
    const { message, fields } = dialect.readComplaint(reply.json);
    if (key === undefined) jsonOf(await getList(context));
    else if (!(await read(context, key))) return { kind: 'stale', message };
    if (message === undefined) throw faultOf(reply);
    return { kind: 'refused', message, fields, byGateway: true };
  }

  async function judge(context: SourceContext, change: OutgoingChange, reply: Reply): Promise<Outcome> {
    const { status, ok, headers, redirected } = reply.response;
    if (ok && !reply.isPage) return confirm(context, change, reply);
    const { message: said, fields } = dialect.readComplaint(reply.json);
    const error = Object.assign(faultOf(reply), { serverMessage: said });
    // After a redirect, the status may be that of a read which followed the work.
    if (redirected && !reply.isPage && ![400, 412, 422].includes(status)) throw error;
    if (isTurnedAway(reply)) return later(error);
    if (status < 400 || status >= 500) throw error;
    if (isMissing(reply)) return judgeMissing(context, change, reply).catch(later);
    const repeat = (headers.get('repeatability-result') ?? headers.get('repeatabilityresult'))?.toLowerCase();
    if (repeat === 'rejected' && status === 412) return { kind: 'forgotten' };
    const message = said ?? `The server answered ${status}.`;
    if (status === 412 || status === 428) return { kind: 'stale', message };
    // A repeat gets 409 from some servers while its first sending is still at work.
    const byGateway = repeat === 'rejected' || (repeat !== 'accepted' && [403, 405, 409, 413].includes(status));
    return { kind: 'refused', message, fields, byGateway };
  }

  return {
    read,
    async send(context, change) {
      const request = await toCall(context, change).catch(later);
      if ('kind' in request) return request;
      return call(context, request, limits).then(
        (reply) => judge(context, change, reply),
        (error: unknown) => (standsForTurningAway(error) ? later(error) : Promise.reject(error)),
      );
    },
    async probe(context) {
      const reply = await getList(context);
      requireAnswer(reply);
      if (isMissing(reply)) throw faultOf(reply);
    },
  };
}

function later(error: unknown): Outcome {
  return { kind: 'later', error };
}

/** The session's own interceptors throw these in place of a reply that turned the request away. */
function standsForTurningAway(error: unknown): boolean {
  return isGangwayError(error) && /^(login-page|user-blocked|wrong-user|sign-in-.*)$/.test(error.code);
}

/** A file's name for the `Slug` header: percent-encoded UTF-8 (RFC 5023, 9.7.1). */
function slugOf(name: string): string {
  // Through UTF-8 first, since a lone surrogate cannot be encoded.
  return new TextDecoder().decode(new TextEncoder().encode(name)).replace(/[^ -$&-~]+/g, encodeURIComponent);
}

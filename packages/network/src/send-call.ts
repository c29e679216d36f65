import type { HostTransport, TimeLimit, TransportOptions } from '@gangway/core';
import type { Redirects } from './follow-redirects.js';
import { guardBody } from './guard-body.js';
import type { Interceptor } from './interceptor.js';
import { copyRequest, discard, isRead } from './requests.js';
import { sendWithProgress, type UploadListener } from './upload-progress.js';
import { attempt, type Wait } from './waits.js';

/** Everything about a call that is not in its request. */
export interface Route {
  interceptors: readonly Interceptor[];
  /** Without it, redirects are left to the transport. */
  redirects?: Redirects;
  transport(request: Request, options?: TransportOptions): Promise<Response>;
  keepsTime?: HostTransport['keepsTime'];
  /** It knows the end of the session that the call belongs to. */
  wait: Wait;
  /** It holds for each hop by itself. The time that interceptors take, such as for a sign-in, is in no hop. */
  timeout?: { ms: number; error(request: Request): Error };
  onUploadProgress?: UploadListener;
}

/** One request of a caller. Each time that the last interceptor calls `next`, it makes a hop to the server. */
interface Call {
  route: Route;
  /** The caller's. It holds whatever requests and replies the interceptors make. */
  signal: AbortSignal;
  /** The caller's, and each that was made from it. */
  requests: Request[];
  /** The latest reply that a hop has guarded. */
  guarded?: Response;
}

/** Sends a request through the route's interceptors, the first of which sees it first. */
export function sendCall(request: Request, route: Route): Promise<Response> {
  const { interceptors, redirects, wait } = route;
  const { signal } = request;
  const call: Call = { route, signal, requests: [] };
  const hop = (outgoing: Request, init?: RequestInit): Promise<Response> => sendHop(outgoing, init, call);
  const run = (index: number, passed: Request): Promise<Response> => {
    call.requests.push(passed);
    const interceptor = interceptors[index];
    if (interceptor) return interceptor(passed, (next) => attempt((given) => run(index + 1, given), next));
    return redirects ? redirects(passed, hop) : hop(passed);
  };

  let reply: Promise<Response> | undefined;
  return wait({ signal, cancel: () => void reply?.then(discard, () => undefined) }, async () => {
    reply = run(0, request);
    const response = await reply;
    return response === call.guarded ? response : guardBody(response, { wait, signal, requests: call.requests });
  });
}

async function sendHop(request: Request, init: RequestInit | undefined, call: Call): Promise<Response> {
  const { route, signal, requests } = call;
  const { transport, wait, onUploadProgress, timeout: given } = route;
  // Redirects are followed here only outside browsers.
  const isNode = route.redirects !== undefined;
  const controller = new AbortController();
  const outgoing = copyRequest(request, { ...init, signal: either(request.signal, controller, isNode) });
  requests.push(request, outgoing);
  const timeLimit: TimeLimit | undefined = given && { ms: given.ms, error: () => given.error(request) };
  const timeout = route.keepsTime?.(outgoing) ? undefined : timeLimit;

  // Without the caller's signal: an interceptor may send a request of its own that others wait for too.
  const response = await wait({ timeout, cancel: (reason) => controller.abort(reason) }, (restartTimer) => {
    request.signal.throwIfAborted();
    if (!onUploadProgress || isRead(outgoing)) return transport(outgoing, { timeLimit });
    const send: Route['transport'] = (upload, options) => {
      requests.push(upload);
      return transport(upload, { timeLimit, ...options });
    };
    return sendWithProgress(outgoing, send, (progress, chunk) => {
      restartTimer();
      onUploadProgress(progress, chunk);
    });
  });
  const bodyTimeout = isEventStream(request, response) ? undefined : timeLimit;
  call.guarded = guardBody(response, { wait, signal, requests, timeout: bodyTimeout });
  return call.guarded;
}

/** A signal that `signal` and `controller` both abort. */
function either(signal: AbortSignal, controller: AbortController, isNode: boolean): AbortSignal {
  // In a browser, a listener would stay for as long as the caller's signal lives. In Node it does not, and costs less.
  if (!isNode && typeof AbortSignal.any === 'function') return AbortSignal.any([signal, controller.signal]);
  if (signal.aborted) controller.abort(signal.reason);
  else signal.addEventListener('abort', () => controller.abort(signal.reason), { once: true });
  return controller.signal;
}

/** Server-sent events that the caller asked for. Silence between them is no fault. */
function isEventStream(request: Request, response: Response): boolean {
  const names = (header: string | null): boolean => header?.includes('text/event-stream') === true;
  return names(request.headers.get('accept')) && names(response.headers.get('content-type'));
}

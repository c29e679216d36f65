import type { Interceptor } from './interceptor.js';
import { type OriginOptions, originFilter, replyFilter } from './origins.js';
import { isLoginPage, isOneTimeCodeChallenge, isSamlChallenge, isUnauthorized } from './reply-kinds.js';
import { discard, isRead, prepareReplay } from './requests.js';
import { sharedTask } from './shared-task.js';

/** For a sign-in whose session is in cookies. */
export interface CookieAuthOptions extends OriginOptions {
  /** Shows the server's page, once for all waiting requests. Resolve when the user is through; a rejection fails them. */
  onChallenge(): Promise<void>;
}

/** Answers SAP's SAML challenge, a 200 with `com.sap.cloud.security.login: login-request`, and replays once. */
export function saml(options: CookieAuthOptions & { challengeHeader?: string }): Interceptor {
  const isOwnReply = replyFilter(options.origins);
  return answerChallenges(options, (request, response) => {
    const isPlainChallenge = isSamlChallenge(response, options.challengeHeader) || isUnauthorized(response);
    if (isPlainChallenge && isOwnReply(request, response)) return true;
    // A proxy may send its login page with no header. That is only a guess, so a write is not repeated for it.
    return isRead(request) && isLoginPage(request, response) && !isOneTimeCodeChallenge(response);
  });
}

/**
 * Answers SAP's second factor, a 200 with `x-smp-authentication: otp-challenge`, and replays once.
 * Put it before the interceptor of the first factor.
 */
export function oneTimeCode(options: CookieAuthOptions): Interceptor {
  const isOwnReply = replyFilter(options.origins);
  return answerChallenges(
    options,
    (request, response) => isOneTimeCodeChallenge(response) && isOwnReply(request, response),
  );
}

function answerChallenges(
  { origins, onChallenge }: CookieAuthOptions,
  isChallenge: (request: Request, response: Response) => boolean,
): Interceptor {
  const isAllowed = originFilter(origins);
  const prompt = sharedTask<void>();
  return async (request, next) => {
    if (!isAllowed(request.url)) return next(request);
    const mark = prompt.mark();
    const replay = prepareReplay(request);
    const response = await next(request);
    if (!isChallenge(request, response)) return response;
    discard(response);
    await prompt.join(request, mark, onChallenge);
    return next(replay());
  };
}

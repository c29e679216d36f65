import { css, html, type TemplateResult } from 'lit';

/** A fault as a help desk needs it, and the translated label of the control that reveals it. */
export interface Cause {
  code?: string;
  detail?: string;
  detailLabel?: string;
}

/** The cause is English and technical, so it stays folded until a help desk asks for it. */
export function errorCause({ code, detail, detailLabel = 'Details' }: Cause): TemplateResult {
  return html`<details class="cause">
    <summary part="error-toggle" .textContent=${detailLabel}></summary>
    <p part="error-detail" lang="en" dir="ltr" .textContent=${detail}></p>
    <p class="code" part="error-code" lang="en" dir="ltr" translate="no" .textContent=${code}></p>
  </details>`;
}

export const causeStyles = css`
  .cause { min-inline-size: 0; color: var(--_muted); font-size: 0.8125rem; overflow-wrap: anywhere; }
  .cause summary { inline-size: fit-content; padding-block: 0.5rem; cursor: pointer; }
  .cause p { margin: 0 0 0.375rem; font-weight: 400; }
  .cause .code { font-family: monospace; }
`;

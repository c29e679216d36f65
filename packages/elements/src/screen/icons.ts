import { html, type TemplateResult } from 'lit';

const ring = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18Z';
const lock = 'M7 10h10a2 2 0 0 1 2 2v7a2 2 0 0 1-2 2H7a2 2 0 0 1-2-2v-7a2 2 0 0 1 2-2Z';
const shackle = 'M8 10V7a4 4 0 0 1 8 0v3';
const shield = 'M12 2.5l8 3v6c0 5-3.3 8.4-8 10-4.7-1.6-8-5-8-10v-6Z';
const sheet = 'M7 3h7l5 5v11a2 2 0 0 1-2 2H7a2 2 0 0 1-2-2V5a2 2 0 0 1 2-2Z';
const frame = 'M5 5h14a2 2 0 0 1 2 2v10a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2V7a2 2 0 0 1 2-2Z';
const corners = 'M3 8V5a2 2 0 0 1 2-2h3M16 3h3a2 2 0 0 1 2 2v3M21 16v3a2 2 0 0 1-2 2h-3M8 21H5a2 2 0 0 1-2-2v-3';
const eye = 'M2.5 12C5 7.5 8 5.5 12 5.5s7 2 9.5 6.5c-2.5 4.5-5.5 6.5-9.5 6.5s-7-2-9.5-6.5Z';
const pupil = 'M12 9.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5Z';

/** Each icon is a tinted shape and the lines over it, on a grid of 24. */
const drawings = {
  alert: ['M10.3 4.3a2 2 0 0 1 3.4 0l7.5 12.7a2 2 0 0 1-1.7 3h-15a2 2 0 0 1-1.7-3Z', 'M12 9v4M12 16.5v.01'],
  blocked: [ring, 'M5.7 5.7l12.6 12.6'],
  camera: [
    'M5 7h2.5L9 4.5h6L16.5 7H19a2 2 0 0 1 2 2v8a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2V9a2 2 0 0 1 2-2Z',
    'M12 9.5a3.2 3.2 0 1 0 0 6.4 3.2 3.2 0 0 0 0-6.4Z',
  ],
  check: ['', 'M6 12.5l4 4 8-9'],
  chevron: ['', 'M9.5 6l6 6-6 6'],
  code: [
    'M4 4h6v6H4ZM14 4h6v6h-6ZM4 14h6v6H4Z',
    'M14 14h2.5v2.5M20 14v.01M14 20v-2M17.5 20H20v-2.5M7 7v.01M17 7v.01M7 17v.01',
  ],
  codeRefused: ['', `${corners}M9 9l6 6M15 9l-6 6`],
  document: [sheet, 'M14 3v5h5M9 13h6M9 17h4'],
  eye: ['', eye + pupil],
  eyeOff: ['', `${eye + pupil}M4 20 20 4`],
  fingerprint: [
    '',
    'M5 7.5a8.3 8.3 0 0 1 14 0M4 15c.5-1.2.5-2.3.6-3.5M19.8 11c.3 1.8.2 3.6-.1 5.3M6 18.5c1.5-2 2-4 2-6.5a4 4 0 0 1 8 0c0 3-.3 5.6-1.5 8.5M12 12c0 3.5-.7 6-2.3 8.5',
  ],
  flag: ['M6 4h13l-3 4.5 3 4.5H6Z', 'M6 21V3'],
  globe: [ring, 'M3 12h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18'],
  image: [frame, 'M3.5 17 9 12l4 3.5 3-2.5 4.5 4M15.5 9v.01'],
  info: [ring, 'M12 11v5.5M12 7.7v.01'],
  key: ['M8 11a5 5 0 1 0 0 10 5 5 0 0 0 0-10Z', 'M11.6 12.4 20 4M17 7l3 3M14.2 9.8l2 2'],
  link: ['', 'M14 4h6v6M20 4l-9 9M18 14v4a2 2 0 0 1-2 2H6a2 2 0 0 1-2-2V8a2 2 0 0 1 2-2h4'],
  lock: [lock, `${shackle}M12 14.5v2`],
  lockCheck: [lock, `${shackle}M9.5 15.5l1.8 1.8 3.2-3.6`],
  lockCross: [lock, `${shackle}M10 13.5l4 4M14 13.5l-4 4`],
  mail: [frame, 'M3.5 7.5l8.5 6 8.5-6'],
  offline: ['M7 18.5a4.5 4.5 0 0 1-.6-9A6 6 0 0 1 18 10.6a4 4 0 0 1-1 7.9Z', 'M4 21 20 4'],
  pause: ['', 'M9 6v12M15 6v12'],
  person: ['M12 3.5a4 4 0 1 0 0 8 4 4 0 0 0 0-8ZM4.5 20.5c.5-4 3.5-6 7.5-6s7 2 7.5 6Z', ''],
  people: [
    'M9 4.5a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7ZM2.5 20c.4-3.6 3-5.5 6.5-5.5s6.1 1.9 6.5 5.5Z',
    'M16 5a3.4 3.4 0 0 1 0 6M18 15c2 .8 3.2 2.5 3.5 5',
  ],
  play: ['M8 5.5v13L18.5 12Z', ''],
  plus: ['', 'M12 5v14M5 12h14'],
  reset: ['', 'M4.5 14a8 8 0 1 0 1.8-7.5L4 9M4 4v5h5'],
  scan: ['', `${corners}M7 12h10`],
  search: ['M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13Z', 'M15.3 15.3l5 5'],
  server: [
    'M5.5 4h13A1.5 1.5 0 0 1 20 5.5v5H4v-5A1.5 1.5 0 0 1 5.5 4ZM4 13.5h16v5a1.5 1.5 0 0 1-1.5 1.5h-13A1.5 1.5 0 0 1 4 18.5Z',
    'M7.5 7.3h.01M7.5 16.7h.01M12 7.3h4.5M12 16.7h4.5',
  ],
  shield: [shield, 'M8.7 12l2.3 2.3 4.3-4.8'],
  signOut: ['', 'M11 20H6a2 2 0 0 1-2-2V6a2 2 0 0 1 2-2h5M10 12h10.5M16.5 8l4 4-4 4'],
  spinner: ['', 'M12 3a9 9 0 0 1 9 9'],
  torch: ['M13 3 5.5 13.5H11L10.5 21l8-10.5H13Z', ''],
  trash: ['M6 7h12l-.9 12.1a2 2 0 0 1-2 1.9H8.9a2 2 0 0 1-2-1.9Z', 'M4 7h16M9.5 7V4h5v3M10 11.5v5M14 11.5v5'],
} as const;

export type IconName = keyof typeof drawings;

export function icon(name: IconName): TemplateResult {
  const [shape, lines] = drawings[name];
  return html`<svg class="icon icon-${name}" viewBox="0 0 24 24" aria-hidden="true">
    <path class="tinted" d=${shape}></path><path d=${lines}></path>
  </svg>`;
}

/** The welcome screen's picture, for an app with no logo: a gangway from the quay to a ship. */
export function gangwayIllustration(): TemplateResult {
  return html`<svg class="illustration" part="illustration" viewBox="0 0 280 150" aria-hidden="true">
    <circle class="wash" cx="140" cy="76" r="72"></circle>
    <circle class="tint" cx="78" cy="34" r="13"></circle>
    <path class="faint" d="M22 58h30M34 68h26M236 22h24M246 32h22"></path>
    <path class="paper" d="M190 70V44a5 5 0 0 1 5-5h32a5 5 0 0 1 5 5v26Z"></path>
    <path d="M199 51h6M217 51h6M211 39V18"></path>
    <path class="solid" d="M211 18l15 5-15 5ZM166 70h98c-3 22-11 39-22 52h-64c-8-14-12-31-12-52Z"></path>
    <path class="porthole" d="M192 89h.01M212 89h.01M232 89h.01"></path>
    <path class="tint" d="M72 104 166 70V48L72 82Z"></path>
    <path d="M72 104 166 70V48L72 82ZM95.5 95.5v-22M119 87V65M142.5 78.5v-22"></path>
    <path class="paper" d="M18 104h66v10H18Z"></path>
    <path d="M30 114v14M72 114v14"></path>
    <path d="M14 130q10.5-8 21 0t21 0 21 0 21 0 21 0 21 0 21 0 21 0 21 0 21 0 21 0 21 0"></path>
    <path class="faint" d="M77 142q10.5-8 21 0t21 0 21 0 21 0 21 0 21 0"></path>
  </svg>`;
}

import type { AllTexts } from '../texts/texts.js';
import type { Emitter, ErrorEvents } from './event-hub.js';

/** How a flow reaches the user and the app. */
export interface Ui<Events extends ErrorEvents = ErrorEvents> {
  /** In the language of the moment, which is loaded after the start. */
  texts(): AllTexts;
  /** Screens name this count, so they are drawn again when it changes. */
  countUnsent?(): number;
  events: Emitter<Events>;
}

import type { Json } from '@gangway/core';
import type { Choice, Problem, ProblemField } from '@gangway/sync';
import { html, nothing, type TemplateResult } from 'lit';
import { icon } from '../table/icons.js';
import type { SyncTexts } from './texts/english.js';

export interface CardView {
  readonly texts: SyncTexts;
  readonly title: string;
  /** The user has pressed Discard, and is asked whether they mean it. */
  readonly isConfirming: boolean;
  readonly hasFailed: boolean;
  label(field: string): string;
  show(value: Json | undefined, field: string): string;
  choose(choice: Choice): void;
  setConfirming(on: boolean): void;
}

function explain({ kind, reason, change }: Problem, texts: SyncTexts): string {
  if (reason) return { gone: texts.gone, 'no-parent': texts.noParent, damaged: texts.damaged }[reason];
  if (kind === 'conflict') return change === 'delete' ? texts.conflictOnDelete : texts.conflict;
  return texts[kind];
}

function labelOf(choice: Choice, { kind, reason, change }: Problem, texts: SyncTexts): string {
  if (choice === 'discard') return texts.discard;
  if (choice === 'retry') return kind === 'unconfirmed' ? texts.sendAgain : texts.retry;
  if (reason === 'gone') return choice === 'mine' ? texts.createAgain : texts.discard;
  if (choice === 'mine') return change === 'delete' ? texts.deleteAnyway : texts.keepMine;
  return texts.keepTheirs;
}

function renderField({ field, mine, theirs, message }: ProblemField, problem: Problem, view: CardView): TemplateResult {
  const { texts } = view;
  const value = (shown: Json | undefined): TemplateResult => {
    const text = view.show(shown, field);
    return text ? html`<bdi .textContent=${text}></bdi>` : html`<i .textContent=${texts.empty}></i>`;
  };
  const side = (name: string, shown: Json | undefined): TemplateResult =>
    html`<dd class="side"><span .textContent=${name}></span> ${value(shown)}</dd>`;
  const said = message ? html`<p class="said" dir="auto" .textContent=${message}></p>` : nothing;
  return html`
    <div class="field">
      <dt .textContent=${view.label(field)}></dt>
      ${
        problem.kind === 'conflict' && !problem.reason
          ? [side(problem.change === 'delete' ? texts.before : texts.mine, mine), side(texts.theirs, theirs)]
          : html`<dd>${value(mine)}${said}</dd>`
      }
    </div>
  `;
}

function renderChoices(problem: Problem, view: CardView): TemplateResult {
  const { texts } = view;
  const button = (text: string, action: () => void, style = ''): TemplateResult => {
    // The second half of a double click lands on whatever button has taken the first one's place.
    const press = ({ detail }: MouseEvent): unknown => detail > 1 || action();
    return html`<button type="button" class=${style} part="button" aria-describedby="title-${problem.id}" @click=${press} .textContent=${text}></button>`;
  };
  if (view.isConfirming) {
    const more = problem.alsoDiscards > 0 ? texts.alsoDiscards(problem.alsoDiscards) : '';
    return html`
      <p class="question" role="alert" .textContent=${`${texts.confirmDiscard} ${more}`}></p>
      <div class="choices">
        ${button(texts.cancel, () => view.setConfirming(false))} ${button(texts.discardForGood, () => view.choose('discard'), 'danger')}
      </div>
    `;
  }
  const discards = (choice: Choice): boolean => choice === 'discard' || (choice === 'theirs' && !!problem.reason);
  return html`<div class="choices">
    ${problem.choices.map((choice) =>
      button(labelOf(choice, problem, texts), () =>
        discards(choice) ? view.setConfirming(true) : view.choose(choice),
      ),
    )}
  </div>`;
}

export function renderCard(problem: Problem, view: CardView): TemplateResult {
  const { id, message, fields, fileName } = problem;
  const isSaidOfField = fields.some((field) => field.message === message);
  return html`
    <li part="problem" data-problem=${id}>
      <p class="title" id="title-${id}" tabindex="-1">${icon('alert')}<bdi .textContent=${view.title}></bdi></p>
      <p .textContent=${explain(problem, view.texts)}></p>
      ${message && !isSaidOfField ? html`<p class="said" dir="auto" .textContent=${message}></p>` : nothing}
      ${fileName ? html`<p .textContent=${view.texts.file(fileName)}></p>` : nothing}
      ${fields.length > 0 ? html`<dl>${fields.map((field) => renderField(field, problem, view))}</dl>` : nothing}
      ${view.hasFailed ? html`<p class="said" role="alert" .textContent=${view.texts.notStored}></p>` : nothing}
      ${renderChoices(problem, view)}
    </li>
  `;
}

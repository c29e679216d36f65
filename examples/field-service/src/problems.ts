import type { Problem } from '@gangway/sync';
import type { FieldSync } from './offline.js';
import { find, openDialog } from './page.js';
import { columns, euros } from './work-order.js';

const otherLabels: Record<string, string> = { workOrderId: 'Order', name: 'Name' };

/** Costs and dates as the table shows them. The element has a default for the rest. */
function describeValue(value: unknown, field: string): string | undefined {
  const locale = navigator.language;
  if (field === 'cost' && value !== null && value !== undefined) return Number(value).toLocaleString(locale, euros);
  if (field === 'dueDate' && value) return new Date(`${value}T00:00`).toLocaleDateString(locale);
  return undefined;
}

/** Conflicts, refusals and unanswered changes, in the app's own words for its rows and fields. */
export function showProblems(parent: HTMLElement, sync: FieldSync): void {
  Object.assign(find(openDialog(parent, 'problems'), 'gangway-sync-problems'), {
    sync,
    describeRow: ({ collection, values }: Problem) =>
      [collection === 'orders' && values.id, values.title ?? values.name].filter(Boolean).join(' · '),
    describeField: (field: string) => columns.find(({ id }) => id === field)?.header ?? otherLabels[field],
    describeValue,
  });
}

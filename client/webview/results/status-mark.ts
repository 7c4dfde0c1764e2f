import type { RunStatus } from '../../../server/src/protocol/run-records';
import { element } from '../shared/dom';

export function statusMark(status: RunStatus | 'warning' | 'changed', text: string): HTMLElement {
  return element('span', { className: `status ${status}` }, text);
}

import type { Language } from '../../../server/src/protocol/form';
import type { SavedEntries } from './entries';

export type SectionName = 'unmarked' | 'xml' | 'call' | 'function';

/** All that the user has typed and chosen. It outlives the page, so it is plain JSON. */
export interface State {
  /** Lets the extension find the document again after a restart. */
  uri?: string;
  entries?: SavedEntries;
  search: string;
  scrollTop: number;
  language: Language;
  isOpen: Record<SectionName, boolean>;
}

export function initialState(): State {
  return {
    search: '',
    scrollTop: 0,
    language: 'python',
    isOpen: { unmarked: false, xml: true, call: true, function: false },
  };
}

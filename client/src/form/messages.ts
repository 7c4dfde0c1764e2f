/** What passes between the extension and the form's page, client/webview/form. The page holds all that was typed. */
import type {
  CopyChoice,
  FormInput,
  Form,
  MacroChoice,
  MarkChoice,
  Preview,
} from '../../../server/src/protocol/form';
import type { Failure, Outcome } from '../../../server/src/protocol/request';

export interface Description {
  readonly uri: string;
  /** Beside a failure, the last form that there was, so that a page loaded meanwhile still has its fields. */
  readonly form: Form | undefined;
  readonly failure: Failure | undefined;
}

/** What the page can ask for. Each concerns the one document that its panel shows. */
export interface Host {
  describe(choice: MacroChoice): Promise<Description>;
  preview(filling: FormInput): Promise<Outcome<Preview>>;
  /** Tells whether the text is on the clipboard. */
  copy(choice: CopyChoice): Promise<boolean>;
  mark(choice: MarkChoice): Promise<void>;
  reveal(place: Pick<Failure, 'line' | 'column'>): Promise<void>;
}

export type News = 'documentChanged';

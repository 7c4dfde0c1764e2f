/** What passes between the extension and the results page, client/webview/results. */
import type { Failure } from '../../../server/src/protocol/request';
import type {
  DescribedProgress,
  FailedStep,
  MeshChosen,
  StudyFiles,
  StudyRuns,
} from '../../../server/src/protocol/studies';

export interface Results extends StudyRuns {
  readonly files: StudyFiles;
  readonly title: string;
  /** Present while this window plays the study. */
  readonly progress: DescribedProgress | undefined;
}

export type Destination =
  | { readonly kind: 'table' | 'resultsFile' }
  | { readonly kind: 'folder' | 'log'; readonly path: string }
  | { readonly kind: 'step'; readonly line: number }
  | { readonly kind: 'mistake'; readonly mistake: Failure };

/** What the page can ask for. Each concerns the one study that its panel shows. */
export interface ResultsHost {
  read(choice: MeshChosen): Promise<Results>;
  saveReport(choice: MeshChosen): Promise<void>;
  open(destination: Destination): Promise<void>;
  run(choice: { readonly retryFailed: boolean }): Promise<void>;
  allowFailure(step: FailedStep): Promise<void>;
  cancel(nothing: undefined): Promise<void>;
}

export type ResultsNews =
  | { readonly kind: 'runsChanged' }
  | { readonly kind: 'progress'; readonly progress: DescribedProgress | undefined };

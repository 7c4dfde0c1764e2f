/** The control of one field. */
export interface Widget {
  readonly root: HTMLElement;
  /** What takes the focus and the label. */
  readonly input: HTMLElement;
  /** Undefined stands for the default. */
  show(entry: string | undefined): void;
}

export type OnEntry = (entry: string) => void;

/** Keeps a study that is being played true to its table, which the user may change meanwhile. */
import { statSync } from 'node:fs';
import { FileError } from '../../disk/file-error';
import { sentArgument } from '../../study/description';
import { readTableFile } from '../table/read';
import { openStudy, type Run, type Study } from './open';

const UNREADABLE =
  'The table or the macro was changed during the study, and cannot be read now. So the study played the rows as they were before.';
const OUTDATED =
  'The macro was changed during the study, which went on with the macro as it was. Those runs are kept, and their rows are waiting again.';

export class TableWatch {
  private readonly stampsAtStart: string;
  private stamp: string;
  /** The runs that the table has now. Undefined while it is as it was. */
  private keys: Promise<ReadonlySet<string> | undefined> = Promise.resolve(undefined);

  constructor(private readonly study: Study) {
    this.stamp = stampOf(study.tablePath);
    this.stampsAtStart = this.stamp + stampOf(study.macroPath);
  }

  /** The table is read with the macro as it was, so that an edit of the macro takes no run away. */
  async stillHas(run: Run): Promise<boolean> {
    const stamp = stampOf(this.study.tablePath);
    if (this.study.isFromTable && stamp !== this.stamp) {
      this.stamp = stamp;
      this.keys = this.keys.then(async (last) => (await this.readKeys()) ?? last);
    }
    return (await this.keys)?.has(this.keyOf(run.arguments)) ?? true;
  }

  /** As the Results view shows it now, unless the files have a mistake. */
  async studyNow(): Promise<{ study: Study; notes: string[] }> {
    const { study } = this;
    if (!study.isFromTable || stampOf(study.tablePath) + stampOf(study.macroPath) === this.stampsAtStart)
      return { study, notes: [] };
    const request = { path: study.macroPath, table: study.tablePath, encoding: study.encoding };
    const now = await openStudy(request).catch((thrown: unknown) => {
      if (!(thrown instanceof FileError)) throw thrown;
    });
    if (!now || now.mistakes.length > 0) return { study, notes: [UNREADABLE] };
    const ids = new Map(study.runs.map((run) => [JSON.stringify([...run.arguments]), run.description.id]));
    const isOutdated =
      now.macro.text !== study.macro.text &&
      now.runs.some(
        ({ arguments: given, description: { id } }) => (ids.get(JSON.stringify([...given])) ?? id) !== id,
      );
    return { study: now, notes: isOutdated ? [OUTDATED] : [] };
  }

  /** Undefined for a table with a mistake, which the user is probably still editing. */
  private async readKeys(): Promise<ReadonlySet<string> | undefined> {
    const { macro, macroPath, tablePath, encoding } = this.study;
    const { runs, problems } = await readTableFile(macro, macroPath, tablePath, encoding, {
      skipsArgumentWarnings: true,
    });
    if (problems.some(({ severity }) => severity === 'error')) return undefined;
    return new Set(runs.map((run) => this.keyOf(run.arguments)));
  }

  private keyOf(given: ReadonlyMap<string, string>): string {
    const { macro } = this.study;
    return JSON.stringify(
      [...macro.parameters.keys()].map((name) => sentArgument(macro, name, given.get(name))),
    );
  }
}

function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return `${stats?.mtimeMs ?? ''} ${stats?.size ?? ''};`;
}

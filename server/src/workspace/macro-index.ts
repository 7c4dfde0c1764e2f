/**
 * Summaries of the workspace's macro files. Each question lists the folders anew and reads only the files
 * that have changed, so the answer is right whether or not the client watches files.
 */
import { stat } from 'node:fs/promises';
import { normalize } from 'node:path';
import { uriOf } from '../base/uris';
import { FileError } from '../disk/file-error';
import { PACKAGE_FOLDERS } from '../disk/find';
import { readSource } from '../disk/source';
import { MacroDocument } from '../features/document';
import { fileSummaryOf, type FileSummary } from '../features/cross-file/summary';

/** Someone is waiting for a completion, even in a workspace that is a whole disk. */
const LIMITS = { depth: 10, files: 2000, fileBytes: 2 * 1024 * 1024, totalBytes: 16 * 1024 * 1024 };
const SEARCH_MILLISECONDS = 3000;

interface CachedSummary {
  /** Changes whenever the file does. */
  readonly stamp: string;
  readonly summary: Promise<FileSummary | undefined>;
}

export class MacroIndex {
  private readonly entries = new Map<string, CachedSummary>();

  constructor(private readonly limits = LIMITS) {}

  async summaries(folders: readonly string[], skipped: ReadonlySet<string>): Promise<FileSummary[]> {
    const paths = (await this.macroFilesIn(folders)).filter((path) => !skipped.has(path));
    const files = await Promise.all(
      paths.map(async (path) => ({ path, stats: await stat(path).catch(() => undefined) })),
    );
    const found = new Map<string, FileSummary | undefined>();
    let bytesLeft = this.limits.totalBytes;
    for (const { path, stats } of files) {
      if (!stats?.isFile() || stats.size > Math.min(this.limits.fileBytes, bytesLeft)) continue;
      bytesLeft -= stats.size;
      found.set(path, await this.summaryAt(path, [stats.size, stats.mtimeMs, stats.ctimeMs].join()));
    }
    for (const path of this.entries.keys()) if (!found.has(path)) this.entries.delete(path);
    return [...found.values()].filter((summary) => summary !== undefined);
  }

  private summaryAt(path: string, stamp: string): CachedSummary['summary'] {
    let entry = this.entries.get(path);
    if (entry?.stamp !== stamp) this.entries.set(path, (entry = { stamp, summary: readSummary(path) }));
    return entry.summary;
  }

  /** The nearest first, so that the limits cut off the deepest files. Links are not followed. */
  private async macroFilesIn(roots: readonly string[]): Promise<string[]> {
    const { glob } = await import('tinyglobby');
    const options = {
      absolute: true,
      caseSensitiveMatch: false,
      followSymbolicLinks: false,
      deep: this.limits.depth,
      ignore: PACKAGE_FOLDERS.map((name) => `**/${name}`),
      signal: AbortSignal.timeout(SEARCH_MILLISECONDS),
    };
    const found = await Promise.all(roots.map((cwd) => glob('**/*.simlab.xml', { ...options, cwd })));
    const depthOf = (path: string): number => path.split('/').length;
    return [...new Set(found.flat())]
      .sort((a, b) => depthOf(a) - depthOf(b) || (a < b ? -1 : 1))
      .slice(0, this.limits.files)
      .map((path) => normalize(path));
  }
}

/** A file that cannot be read offers nothing here. Opening it tells the user why. */
async function readSummary(path: string): Promise<FileSummary | undefined> {
  try {
    return fileSummaryOf(new MacroDocument(uriOf(path), (await readSource(path)).text));
  } catch (thrown) {
    if (thrown instanceof FileError) return undefined;
    throw thrown;
  }
}

/** Moves the XML of many scripts into one library, and puts calls in its place. */
import { isError } from '../../base/problems';
import { applyEdits, type Edit } from '../../base/text';
import { analyze } from '../../macro/analyze';
import type { Macro, MacroFile } from '../../macro/model';
import { Obstacle } from '../pieces';
import { countLineEnds } from '../python/lines';
import type { Script, Send } from '../read';
import { bind, type Binding } from './bind';
import { hazardsAmong, type ScriptFacts } from './hazards';
import { growLibrary } from './library';
import type { LibraryPlace } from './preamble';
import { rewrite } from './rewrite';
import { findSites, type Site, type UnconvertedCall } from './sites';

export interface Candidate {
  readonly script: Script;
  readonly facts: ScriptFacts;
  readonly library: LibraryPlace;
  /** Picks the commands to convert, where not all are meant. */
  readonly isWanted?: (send: Send) => boolean;
}

export interface ScriptChange<Input> {
  readonly input: Input;
  readonly edits: readonly Edit[];
  readonly converted: number;
  readonly linesRemoved: number;
  readonly unconverted: readonly UnconvertedCall[];
}

export interface Conversion<Input> {
  readonly scripts: readonly ScriptChange<Input>[];
  readonly libraryEdits: readonly Edit[];
  /** With those edits made. */
  readonly library: MacroFile;
  readonly functionsMade: number;
}

/** `library` must be free of errors. `relatedScripts` are the other scripts that may work with these. */
export function convert<Input extends Candidate>(
  inputs: readonly Input[],
  library: MacroFile | undefined,
  relatedScripts: readonly ScriptFacts[] = [],
): Conversion<Input> {
  const hazardsOf = hazardsAmong([...inputs.map(({ facts }) => facts), ...relatedScripts]);
  const outcomes = inputs.map((input) => ({
    input,
    found: findSites(input.script, hazardsOf(input.facts)).filter(
      ({ send }) => input.isWanted?.(send) ?? true,
    ),
  }));
  const { edits, names, added } = growLibrary(
    library,
    outcomes.flatMap(({ found }) => found.filter(isSite)),
  );
  const grown = analyze(applyEdits(library?.text ?? '', edits));
  const macros = new Map(
    grown.problems.some(isError) ? [] : grown.macros.map((macro) => [macro.name, macro]),
  );

  const scripts = outcomes.map(({ input, found }) => {
    const bindings = new Map<Site, Binding>();
    const unconverted: UnconvertedCall[] = [];
    for (const site of found) {
      const outcome = isSite(site) ? bindTo(macros.get(names.get(site) ?? ''), site) : site;
      if ('obstacle' in outcome) unconverted.push(outcome);
      else bindings.set(outcome.site, outcome.binding);
    }
    const edits = rewrite(input.script, bindings, input.library);
    return {
      input,
      edits,
      unconverted,
      converted: bindings.size,
      linesRemoved: linesRemovedBy(input.script.text, edits),
    };
  });
  return { scripts, libraryEdits: edits, library: grown, functionsMade: added };
}

export function isSite(found: Site | UnconvertedCall): found is Site {
  return 'cells' in found;
}

/** Binding to the finished library proves that a call gives every value as the script did. */
function bindTo(macro: Macro | undefined, site: Site): { site: Site; binding: Binding } | UnconvertedCall {
  const binding = macro && bind(macro, site);
  if (binding?.missing === 0) return { site, binding };
  return {
    send: site.send,
    obstacle: new Obstacle(site.send.call, 'No macro can send exactly this command.'),
  };
}

function linesRemovedBy(text: string, edits: readonly Edit[]): number {
  return edits.reduce(
    (sum, edit) => sum + countLineEnds(text.slice(edit.start, edit.end)) - countLineEnds(edit.text),
    0,
  );
}

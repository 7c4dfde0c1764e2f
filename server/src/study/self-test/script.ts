/** The self-test's run.py. It is made as a study's is, needs no CAD file, and sends only commands that we have seen recorded. */
import { certain } from '../../base/invariant';
import { generate } from '../../emit/generate';
import { analyze } from '../../macro/analyze';
import { escapeFor } from '../../macro/arguments';
import { describeRun } from '../description';
import { commandsOf } from '../run-commands';
import { quoted, runScript, type RunNotes } from '../run-script';
import PROBE_CODE from './probe.py?raw';

export interface ProbeNotes extends RunNotes {
  readonly python?: string;
  /** `__file__`, or empty where there is none. */
  readonly ownPath?: string;
  readonly workingFolder?: string;
  /** The kind of error that loading a wrapper gave, or empty. */
  readonly wrapperError?: string;
}

export const ODD_NAME = 'Größe 1';
export const PLAIN_EXPORT = 'plain.slb';
export const ODD_EXPORT = `${ODD_NAME}.slb`;
/** The numbers of the steps that cannot fail, and of those that cannot pass. */
export const GOOD_STEPS = [1, 2];
export const BAD_STEPS = [5, 6];

export interface SelfTestFiles {
  readonly steps: readonly string[];
  readonly script: string;
  readonly wrapper: { readonly name: string; readonly text: string };
}

/** Both folders have `/`. The exports go into a folder whose path is as plain as can be had. */
export function selfTestFiles(folder: string, exportFolder: string): SelfTestFiles {
  const file = analyze(macroText(escapeFor('"', exportFolder).replaceAll('{', '&#123;')));
  const macro = certain(file.macros[0], "the self-test's macro");
  const generation = generate(file, 'check.simlab.xml', ['python']);
  const wrapper = certain(generation.ok ? generation.files[0] : undefined, "the self-test's wrapper");
  const run = describeRun(macro, { arguments: new Map(), locations: [], inputs: [] });
  const script = runScript(macro, run, {
    folder,
    commands: commandsOf(macro, new Map(), [], ({ path }) => path),
    inputs: [],
    prologue: `${PROBE_CODE}\n\nprobe(notes, ${quoted(`${folder}/${wrapper.name}`)}, globals())`,
  });
  return { steps: run.steps.map(({ name }) => name), script, wrapper };
}

function macroText(folder: string): string {
  const exporting = (name: string): string => `<ExportSlb UUID="a155cd6e-8ae6-4720-8ab4-1f50d4a34d1c">
  <tag Value="-1"/>
  <Option Value="1"/>
  <FileName Value="${folder}/${name}"/>
</ExportSlb>`;
  return `<Macro name="check">
<UnitSystem UUID="3aca8564-4d38-4b0b-887c-6a542d4001c6">
  <SetCurrentDisplaySystem Name="MMKS (mm kg N s)"/>
</UnitSystem>
<Call function="newDocument"/>
${exporting(PLAIN_EXPORT)}
${exporting(ODD_EXPORT)}
<RenameBody CheckBox="ON" UUID="78633e0d-3d2f-4e9a-b075-7bff122772d8">
  <SupportEntities>
    <Entities>
      <Model>missing.gda</Model>
      <Body>"Missing",</Body>
    </Entities>
  </SupportEntities>
  <NewName Value="Renamed"/>
  <Output/>
</RenameBody>
<ImportStep CheckBox="ON" UUID="4d0e7cd9-d1a5-4c1d-98e4-1efcf652facb" gda="">
  <FileName Value="${folder}/missing.stp"/>
  <BodyName Value="1"/>
  <ImportAsFacets Value="0"/>
  <Path Value=""/>
  <Output/>
</ImportStep>
</Macro>`;
}

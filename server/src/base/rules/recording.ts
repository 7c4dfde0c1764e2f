import type { Rule } from './rule';

export const RECORDING_RULES = {
  'missing-comma': {
    severity: 'warning',
    reason: 'SimLab puts a comma after every item of a list, the last one too.',
    wrong: '<Mesh UUID="1"><Face>4,7</Face></Mesh>',
    right: '<Mesh UUID="1"><Face>4,7,</Face></Mesh>',
  },
  'doubled-comma': {
    severity: 'warning',
    reason: 'A second comma makes an empty item.',
    wrong: '<Mesh UUID="1"><Face>4,7,,</Face></Mesh>',
    right: '<Mesh UUID="1"><Face>4,7,</Face></Mesh>',
  },
  'unquoted-name': {
    severity: 'warning',
    reason: 'SimLab records the names of bodies and groups in quotes.',
    wrong: '<Mesh UUID="1"><Group>Top</Group></Mesh>',
    right: '<Mesh UUID="1"><Group>"Top",</Group></Mesh>',
  },
  'quoted-twice': {
    severity: 'warning',
    reason:
      'A second pair of quotes ends the name before it starts. In a script, the XML and the Python often each add a pair.',
    wrong: '<Mesh UUID="1"><Body>""Pin","Leaf"",</Body></Mesh>',
    right: '<Mesh UUID="1"><Body>"Pin","Leaf",</Body></Mesh>',
  },
  'bracketed-list': {
    severity: 'warning',
    reason: "SimLab records a list without the brackets that Python's `str` puts around it.",
    wrong: '<Mesh UUID="1"><Face>[4, 7]</Face></Mesh>',
    right: '<Mesh UUID="1"><Face>4,7,</Face></Mesh>',
  },
  'quoted-model': {
    severity: 'warning',
    reason: 'SimLab records the name of a model without quotes.',
    wrong: '<Mesh UUID="1"><Model>"a.gda"</Model></Mesh>',
    right: '<Mesh UUID="1"><Model>a.gda</Model></Mesh>',
  },
  'second-dollar': {
    severity: 'warning',
    reason: 'In a SimLab expression the `$` stands once, at the start.',
    wrong: '<Mesh UUID="1"><Size Value="$A+$B"/></Mesh>',
    right: '<Mesh UUID="1"><Size Value="$A+B"/></Mesh>',
  },
  'unmarked-index': {
    severity: 'warning',
    reason: 'The index is the position of the value in a drop-down list, so the two must change together.',
    wrong: '<Mesh UUID="1"><Type Index="0" Value="{{kind=Tri}}"/></Mesh>',
    right: '<Mesh UUID="1"><Type Index="{{kind_index=0}}" Value="{{kind=Tri}}"/></Mesh>',
  },
  'mistyped-default': {
    severity: 'warning',
    reason:
      'A mark that states no type takes it from its default. A decimal comma turns a number into a list, and a lost quote turns a list of names into text.',
    wrong: '<Mesh UUID="1"><Size Value="{{size=4,5 mm}}"/></Mesh>',
    right: '<Mesh UUID="1"><Size Value="{{size=4.5 mm}}"/></Mesh>',
  },
  'text-after-number': {
    severity: 'warning',
    reason:
      'What follows a mark is sent as it stands. So a factor belongs inside the braces, and a unit must not stand both inside and outside them.',
    wrong: '<Mesh UUID="1"><Size Value="{{size=4 mm}}"/><Max Value="{{size}}*2"/></Mesh>',
    right: '<Mesh UUID="1"><Size Value="{{size=4 mm}}"/><Max Value="{{size*2}}"/></Mesh>',
  },
  'stray-may-fail': {
    severity: 'warning',
    reason: '`<?may-fail?>` works only right before a step. Inside a command it would be sent to SimLab.',
    wrong: '<Merge UUID="1"><?may-fail?><Size Value="5"/></Merge>',
    right: '<?may-fail?><Merge UUID="1"><Size Value="5"/></Merge>',
  },
  'mark-in-default': {
    severity: 'warning',
    reason: 'A default runs up to the first `}}`, so a lost brace makes one mark of two.',
    wrong: '<Mesh UUID="1"><Name Value="{{part=Shaft}_{{n=1}}"/></Mesh>',
    right: '<Mesh UUID="1"><Name Value="{{part=Shaft}}_{{n=1}}"/></Mesh>',
  },
  'half-opened-mark': {
    severity: 'warning',
    reason:
      'A mark has two braces on each side. With fewer, its name is sent to SimLab. With more, a brace is sent.',
    wrong: '<Mesh UUID="1"><Size Value="{size=5}}"/></Mesh>',
    right: '<Mesh UUID="1"><Size Value="{{size=5}}"/></Mesh>',
  },
  'tag-in-text': {
    severity: 'warning',
    reason: 'Without its `<` a tag is text, so SimLab does not get that field.',
    wrong: '<Mesh UUID="1">Size Value="5"/></Mesh>',
    right: '<Mesh UUID="1"><Size Value="5"/></Mesh>',
  },
  'mistyped-root': {
    severity: 'warning',
    reason: 'A root that is not exactly `<Macro>` or `<Macros>` is sent to SimLab as a command.',
    wrong: '<macro name="mesh_part"><Mesh UUID="1"/></macro>',
    right: '<Macro name="mesh_part"><Mesh UUID="1"/></Macro>',
  },
  'unknown-param': {
    severity: 'warning',
    reason: 'The `@param` line documents no parameter, so its text is lost.',
    wrong: `<!-- @param length The element size. -->
<Mesh UUID="1"><Size Value="{{size=5}}"/></Mesh>`,
    right: `<!-- @param size The element size. -->
<Mesh UUID="1"><Size Value="{{size=5}}"/></Mesh>`,
  },
  'left-behind': {
    severity: 'note',
    reason:
      'A later step still has the recorded name. When the argument changes, that step looks for something that is not there, and SimLab only logs it as failed.',
    wrong: `<Macro name="m">
  <CreateGroup UUID="1"><Name Value="{{group_name=Top}}"/></CreateGroup>
  <Force UUID="2"><Group>"Top",</Group></Force>
</Macro>`,
    right: `<Macro name="m">
  <CreateGroup UUID="1"><Name Value="{{group_name=Top}}"/></CreateGroup>
  <Force UUID="2"><Group>"{{group_name}}",</Group></Force>
</Macro>`,
  },
  'fixed-ids': {
    severity: 'note',
    reason:
      'Ids belong to one CAD file and one mesh. With another file, model or body, the recorded ids are other faces, or none.',
    wrong: `<Macro name="m">
  <Import UUID="1"><File Value="{{cad_file:path=a.stp}}"/></Import>
  <Force UUID="2"><Face>31,</Face></Force>
</Macro>`,
    right: `<Macro name="m">
  <Import UUID="1"><File Value="{{cad_file:path=a.stp}}"/></Import>
  <Force UUID="2"><Face>{{force_faces=31,}}</Face></Force>
</Macro>`,
  },
  'ids-from-search': {
    severity: 'note',
    reason:
      "SimLab records the ids that a search found, and not the search, in the steps that use them. On another part, those steps still get the first part's ids.",
    wrong: `<Macro name="m">
  <SelectFeatures UUID="1">
    <On><Entities><Body>"Cover",</Body></Entities></On>
    <Cylinders Value="1"/><CreateGrp Name="Group_1" Value="0"/>
  </SelectFeatures>
  <SelectFeatures UUID="1">
    <On><Entities><Face>7,9,</Face></Entities></On>
    <Cylinders Value="1"/><CreateGrp Name="Group_1" Value="0"/>
  </SelectFeatures>
  <Force UUID="2"><On><Entities><Face>7,9,</Face></Entities></On></Force>
</Macro>`,
    right: `<Macro name="m">
  <SelectFeatures UUID="1">
    <On><Entities><Body>"Cover",</Body></Entities></On>
    <Cylinders Value="1"/><CreateGrp Name="Selected_Cylinders" Value="1"/>
  </SelectFeatures>
  <Force UUID="2"><On><Group>"Selected_Cylinders",</Group></On></Force>
</Macro>`,
  },
} as const satisfies Record<string, Rule>;

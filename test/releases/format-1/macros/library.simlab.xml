<?xml version="1.0" encoding="UTF-8"?>
<Macros>
  <!-- Every type that a mark takes without saying so. -->
  <Macro name="inferred_types">
    <Inferred UUID="00000000-0000-0000-0000-000000000001" gda="">
      <Model>{{model=5}}</Model>
      <Body>{{bodies="Pin","Leaf 2",}}</Body>
      <Group>{{groups=}}</Group>
      <Face>{{faces=4,7,}}</Face>
      <Edge>{{edges=}}</Edge>
      <Node>{{nodes=$Nodes}}</Node>
      <Vertex>{{vertices=1,}}</Vertex>
      <Element>{{elements=10,11,}}</Element>
      <Sets Value='{{sets="a","b",}}'/>
      <Blank Value="{{blank=}}"/>
      <Expression Value="{{expression=$Fine}}"/>
      <Switches A="{{on=ON}}" B="{{off=Off}}" C="{{truth=true}}" D="{{no=NO}}"/>
      <Numbers A="{{count=5}}" B="{{tiny=1e-06}}" C="{{size=5 mm}}" D="{{exact=4.98100E-02}}" E="{{film=2 mlW/(mm2*C)}}"/>
      <Lists A="{{axis=0,0,1}}" B="{{point=0 mm,0 mm,5 mm}}" C="{{color=255,206,0,}}"/>
      <Texts A="{{padded=007}}" B="{{team=R&amp;D}}" C="{{spaced= a b }}" D="{{japanese=支持}}"/>
    </Inferred>
  </Macro>

  <Macro name="stated_types">
    <Stated UUID="00000000-0000-0000-0000-000000000002">
      <Text Value="{{a_text:text=5}}"/>
      <Names>{{some_names:names=}}</Names>
      <Ids Value="{{some_ids:ids=4,}}"/>
      <Value Value="{{a_value:value=12}}"/>
      <Flag Value="{{a_flag:flag=0}}"/>
      <Number Value="{{a_number:number=$Size}}"/>
      <Numbers Value="{{some_numbers:numbers=1}}"/>
      <Integer Value="{{an_integer:integer=3}}"/>
      <Path Value="{{a_path:path=./cad/hinge.stp}}"/>
      <Choice Value="{{ a_choice : Tri3 | Tri6 | R&amp;D =Tri3}}"/>
    </Stated>
  </Macro>

  <Macro name="required_types">
    <Required UUID="00000000-0000-0000-0000-000000000003">
      <Text Value="{{a_text:text}}"/>
      <Body>{{some_names:names}}</Body>
      <Face>{{some_ids:ids}}</Face>
      <Value Value="{{a_value:value}}"/>
      <Flag Value="{{a_flag:flag}}"/>
      <Number Value="{{a_number:number}}"/>
      <Numbers Value="{{some_numbers:numbers}}"/>
      <Integer Value="{{an_integer:integer}}"/>
      <Path Value="{{a_path:path}}"/>
      <Choice Value="{{a_choice:1|2}}"/>
    </Required>
  </Macro>

  <!-- Names that Python or TypeScript keep for themselves. -->
  <Break UUID="00000000-0000-0000-0000-000000000004">
    <Class Value="{{class=a}}" Default="{{default=b}}" Twin="{{break_xml=c}}" Member="{{toString=d}}"/>
  </Break>
  <Delete UUID="00000000-0000-0000-0000-000000000005"/>
  <Open UUID="00000000-0000-0000-0000-000000000006"/>
  <NXMMeshing UUID="00000000-0000-0000-0000-000000000007"/>
  <Macro UUID="00000000-0000-0000-0000-000000000008"><Call Value="{{step=1}}"/></Macro>
</Macros>

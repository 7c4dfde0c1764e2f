<SolutionParamOption pixmap="solution" UUID="0768c58f-4f3f-4e62-9efd-1ab017375c43">
  <tag Value="-1"/>
  <Solution Value="{{solution=Cooling}}"/>
  <AnalysisType Index="0" Value="STEADYSTATE">
   <CATEGORY NAME="Strategy">
    <ITEM DISPLAYNAME="" KEY="Max. no. of steps">
     <COLUMN TYPE="EDITBOX" DATATYPE="INT" VALUE="{{max_no_of_steps:integer=250}}"/>
    </ITEM>
    <ITEM DISPLAYNAME="" KEY="First time increment">
     <COLUMN TYPE="EDITBOX" DATATYPE="DOUBLE" UNIT="time" VALUE="{{first_time_increment=1E+10 s}}"/>
    </ITEM>
    <ITEM DISPLAYNAME="" KEY="Convergence tolerance">
     <COLUMN TYPE="EDITBOX" DATATYPE="DOUBLE" VALUE="{{convergence_tolerance=2e-5}}"/>
    </ITEM>
    <ITEM DISPLAYNAME="Heat" KEY="Solve for heat">
     <COLUMN TYPE="CHECKBOX" CHECK="true" DATATYPE="BOOL" VALUE=""/>
    </ITEM>
    <ITEM DISPLAYNAME="" KEY="2D range">
     <COLUMN TYPE="EDITBOX" DATATYPE="DOUBLE" VALUE="0.0"/>
     <COLUMN TYPE="EDITBOX" DATATYPE="DOUBLE" VALUE="1.0"/>
    </ITEM>
   </CATEGORY>
  </AnalysisType>
 </SolutionParamOption>

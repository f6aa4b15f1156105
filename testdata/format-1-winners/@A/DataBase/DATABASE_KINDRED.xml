<KINDRED>
<KIN-BOG_TROLL Health="10"/>
<KIN-REED_CUTTER Health="11"/>
<KIN-REED_CHILD Health="6"/>
<LOC_LIBRARY-KIN><Entry Key="DES_BOG_TROLL" Val="Big Big Big Big Big Big Big Big Big Big Big Big Big Big Big Big Big Big Big Big Big Big Big Big Big Big Big Big Big Big "/></LOC_LIBRARY-KIN>
</KINDRED>
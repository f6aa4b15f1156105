<KINDRED>
<KIN-BOG_TROLL Health="20"/>
<KIN-REED_CUTTER Health="22"/>
<KIN-REED_CHILD MOD_PARAM="REMOVE"/>
<LOC_LIBRARY-KIN><Entry Key="DES_BOG_TROLL" Val="Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge Huge "/></LOC_LIBRARY-KIN>
</KINDRED>
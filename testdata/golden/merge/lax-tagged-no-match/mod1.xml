<r><b MOD_PARAM="MERGE"/></r>

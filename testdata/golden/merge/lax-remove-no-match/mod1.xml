<r><b MOD_PARAM="REMOVE"/></r>

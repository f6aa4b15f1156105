<r><x MOD_PARAM="REMOVE"/></r>

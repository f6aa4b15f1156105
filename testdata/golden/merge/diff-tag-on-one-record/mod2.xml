<r><a x="1" MOD_PARAM="DIFF"><c/></a></r>

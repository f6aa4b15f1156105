<r><a MOD_PARAM="MERGE"><b/></a></r>

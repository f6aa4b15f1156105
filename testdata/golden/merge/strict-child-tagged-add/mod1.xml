<r><a MOD_PARAM="MERGE"><b MOD_PARAM="ADD"/></a></r>

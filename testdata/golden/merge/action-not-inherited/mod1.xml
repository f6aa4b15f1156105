<r><a MOD_PARAM="MERGE"><b><d/></b></a></r>

<r><a MOD_PARAM="OVERWRITE"><b/></a></r>

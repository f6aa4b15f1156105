<r><a MOD_PARAM="OVERWRITE"><b y="2" MOD_PARAM="MERGE"/></a></r>

<r><a MOD_PARAM="ADD"><b MOD_PARAM="REMOVE"/><d/></a></r>

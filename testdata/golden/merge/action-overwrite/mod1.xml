<a MOD_PARAM="OVERWRITE"><c><f/></c><e/></a>

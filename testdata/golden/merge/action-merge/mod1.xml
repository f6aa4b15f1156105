<a MOD_PARAM="MERGE"><c><f/></c><e/></a>

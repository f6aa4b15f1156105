<a MOD_PARAM="ADD"><c><f/></c><e/></a>

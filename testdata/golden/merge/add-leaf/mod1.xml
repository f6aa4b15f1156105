<r><Name Value="Zed" MOD_PARAM="ADD"/></r>

<r><E ID="1" MOD_PARAM="REMOVE"/></r>

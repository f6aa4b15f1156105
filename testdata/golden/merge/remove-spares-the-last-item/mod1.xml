<r><N Value="Bo" MOD_PARAM="REMOVE"/></r>

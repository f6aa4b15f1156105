<r><N Value="Al" MOD_PARAM="REMOVE"/><N Value="Bo"/></r>

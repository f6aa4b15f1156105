<r><a y="2" mod_param="OverWrite"/></r>

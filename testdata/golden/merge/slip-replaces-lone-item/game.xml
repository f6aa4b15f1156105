<r><B Tag="STR"/></r>

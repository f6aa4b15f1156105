<r><B Tag="WIT"/></r>

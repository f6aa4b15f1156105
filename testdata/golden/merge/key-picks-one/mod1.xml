<r><E V="9" Key="B"/></r>

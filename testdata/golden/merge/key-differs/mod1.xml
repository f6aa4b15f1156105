<r><E Key="B" V="2"/></r>

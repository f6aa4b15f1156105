<r><E Key="A" V="1"/><E Key="B" V="2"/></r>

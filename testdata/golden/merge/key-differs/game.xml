<r><E Key="A" V="1"/></r>

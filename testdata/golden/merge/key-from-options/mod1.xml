<r><E Code="B" V="2"/></r>

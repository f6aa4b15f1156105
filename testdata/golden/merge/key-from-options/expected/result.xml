<r><E Code="A" V="1"/><E Code="B" V="2"/></r>

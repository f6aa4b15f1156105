<r><E Code="A" V="1"/></r>

<r><E uniqueID="1" V="a"/></r>

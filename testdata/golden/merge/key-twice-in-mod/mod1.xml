<r><E uniqueID="1" V="b" W="1"/><E uniqueID="1" V="c"/></r>

<r><E uniqueID="1" V="c" W="1"/></r>

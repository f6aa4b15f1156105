<r><E ID="1" V="a"/></r>

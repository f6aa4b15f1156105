<r><E ID="2" V="a"/></r>

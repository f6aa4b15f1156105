<r><E ID="1" V="a"/><E ID="2" V="a"/></r>

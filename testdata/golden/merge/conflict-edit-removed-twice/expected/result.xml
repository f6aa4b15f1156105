<r><E ID="1" V="c"/><E ID="2" V="a"/></r>

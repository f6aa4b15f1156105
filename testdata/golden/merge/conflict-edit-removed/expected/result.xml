<r><E ID="1" V="b"/><E ID="2" V="a"/></r>

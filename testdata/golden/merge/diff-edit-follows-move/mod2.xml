<r><E ID="1" V="a"/><E ID="2" V="a"/><E ID="3" V="b"/></r>

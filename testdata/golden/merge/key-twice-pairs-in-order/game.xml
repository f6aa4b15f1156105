<r><E ID="1" V="a"/><E ID="1" V="b"/></r>

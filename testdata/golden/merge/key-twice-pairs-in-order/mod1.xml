<r><E ID="1" V="b"/><E ID="1" V="c"/></r>

<r><E ID="2" V="b"/></r>

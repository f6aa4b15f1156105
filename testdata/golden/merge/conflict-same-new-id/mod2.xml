<r><E ID="1"/><E ID="8" V="b"/></r>

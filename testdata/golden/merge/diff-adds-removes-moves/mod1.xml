<r><E ID="4"/><E ID="1"/><E ID="9"/><E ID="3" V="x"/></r>

<r><E Val="a"/></r>

<r><E val="b"/></r>

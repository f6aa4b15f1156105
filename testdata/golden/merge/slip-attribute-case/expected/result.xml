<r><E Val="a" val="b"/></r>

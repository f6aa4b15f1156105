<r><S Amount="5" Tag="STR"/></r>

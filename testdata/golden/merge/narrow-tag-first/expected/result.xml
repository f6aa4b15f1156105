<r><S Amount="5" Tag="WIS"/><S Amount="5" Tag="STR"/></r>

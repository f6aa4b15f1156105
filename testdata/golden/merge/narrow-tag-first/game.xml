<r><S Amount="5" Tag="WIS"/><S Amount="3" Tag="STR"/></r>

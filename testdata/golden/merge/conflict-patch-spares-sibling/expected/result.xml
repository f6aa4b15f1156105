<r><n><B Tag="WIT" A="2"/><B Tag="STR" A="9"/></n></r>

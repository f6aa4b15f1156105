<r><n><B Tag="STR" A="9"/><B Tag="WIT" A="2"/></n></r>

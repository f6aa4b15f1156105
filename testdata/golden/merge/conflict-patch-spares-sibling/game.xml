<r><n><B Tag="STR" A="1"/><B Tag="WIT" A="2"/></n></r>

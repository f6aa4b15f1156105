<r><n><B Tag="WIT" A="2"/></n></r>

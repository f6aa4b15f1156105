<r><n><B Tag="STR" A="9"/></n></r>

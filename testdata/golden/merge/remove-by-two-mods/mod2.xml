<r><n><B Tag="STR" MOD_PARAM="REMOVE"/></n></r>

<r><n><a/>uno<c/><b/></n></r>

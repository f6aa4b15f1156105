<r><n><a/>one<b/>two</n></r>

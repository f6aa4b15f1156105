<r><n><!-- why -->old</n></r>

<r><n>old</n></r>

<r><n>Story</n></r>

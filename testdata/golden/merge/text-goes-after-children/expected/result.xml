<r><n>
  <o/>Story</n></r>

<r><n>Cy</n></r>

<r><n>Al</n><n>Bo</n><n>Cy</n></r>

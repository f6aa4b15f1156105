<r><n>Al</n><n>Bo</n></r>

<r><n ID="1">Hi</n></r>

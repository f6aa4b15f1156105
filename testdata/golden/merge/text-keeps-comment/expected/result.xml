<r><n><!-- why -->a&lt;b</n></r>

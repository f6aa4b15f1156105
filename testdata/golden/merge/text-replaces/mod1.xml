<r><n>new &amp; é</n></r>

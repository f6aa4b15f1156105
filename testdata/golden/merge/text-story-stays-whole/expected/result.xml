<r><n ID="1">
  <o targetID="2"/>
  <o targetID="3"/>Once

 upon &#39;a&#39; time </n></r>

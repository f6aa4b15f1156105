<r><n ID="1"><o targetID="3"/><o targetID="2"/></n></r>

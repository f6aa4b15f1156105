<r><n><![CDATA[a<b]]></n></r>

<r><n ID="1"><logic><a/></logic>Hi</n></r>

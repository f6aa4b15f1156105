<r><n ID="1"><logic><b/></logic>Hi</n></r>

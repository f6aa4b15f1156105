<r><n ID="1"><logic><a/><b/></logic>Hi</n></r>

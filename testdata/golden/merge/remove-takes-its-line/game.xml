<r>
  <E Key="A"/>
  <E Key="B"/>
</r>
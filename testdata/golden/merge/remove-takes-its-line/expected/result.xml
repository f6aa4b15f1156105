<r>
  <E Key="B"/>
</r>
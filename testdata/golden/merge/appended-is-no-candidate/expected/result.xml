<r>
	<E Key="A" V="1"/>
	<E Key="A" V="2"/>
</r>

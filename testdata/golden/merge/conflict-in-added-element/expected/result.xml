<r>
	<E ID="1" V="b"/>
</r>

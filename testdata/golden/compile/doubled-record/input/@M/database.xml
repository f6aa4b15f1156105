<DATA_BASE>
	<DATA name="A.xml"/>
</DATA_BASE>

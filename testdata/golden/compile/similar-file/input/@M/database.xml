<DATA_BASE>
	<DATA name="Itmes.xml"/>
</DATA_BASE>

<DATA_BASE>
	<DATA name="Items.xml"/>
	<DATA name="Itmes.xml"/>
</DATA_BASE>

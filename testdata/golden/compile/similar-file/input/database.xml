<DATA_BASE>
	<DATA name="Items.xml"/>
</DATA_BASE>

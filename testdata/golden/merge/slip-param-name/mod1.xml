<r><a ModParam="REMOVE" modifier="1"/></r>

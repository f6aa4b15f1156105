<r><a x="2" MOD_PARAM="OVERWRIT"/></r>

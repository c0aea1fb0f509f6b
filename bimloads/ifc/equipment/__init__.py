"""Plant, solar panels and sanitary fittings, whatever class they were exported as."""

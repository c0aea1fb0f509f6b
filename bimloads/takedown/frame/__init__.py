"""The members that carry, found among the elements of a model, and what each rests on."""

"""What a result is, and how drafted loads become one: combinations, resultants and storey totals."""

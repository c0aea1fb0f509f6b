"""Sample buildings, and the builder that makes them and the models of the tests."""

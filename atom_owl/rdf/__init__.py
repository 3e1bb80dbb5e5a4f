"""RDF as plain Python data, which the loaders make and the serializers write."""

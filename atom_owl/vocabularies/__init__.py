"""What OWL, SKOS and OBO each mean by a concept, an edge, a label and a valid result.

`base.py` has the questions that the rest of the code asks, and each vocabulary a module.
`rules.py` combines them where a taxonomy has both classes and concepts.
"""

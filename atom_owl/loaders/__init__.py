"""Files and in-memory graphs into the model. All bytes come in through `document`."""

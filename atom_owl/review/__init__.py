"""The page on which a merge is reviewed, and the loopback server that makes it live."""

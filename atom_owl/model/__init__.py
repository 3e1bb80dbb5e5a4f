"""Plain data: taxonomies, correspondences, filters, options, decisions and the report."""

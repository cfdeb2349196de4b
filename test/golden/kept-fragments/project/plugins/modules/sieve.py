DOCUMENTATION = """
module: sieve
short_description: Sift the flour
version_added: 1.1.0
"""

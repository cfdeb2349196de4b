DOCUMENTATION = """
module: super
short_description: Add a honey super
version_added: 3.10.0
"""

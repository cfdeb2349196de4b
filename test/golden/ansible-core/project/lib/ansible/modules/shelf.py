DOCUMENTATION = """
module: shelf
short_description: Stack a shelf
version_added: "2.3"
"""

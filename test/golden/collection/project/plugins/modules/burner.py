DOCUMENTATION = """
module: burner
short_description: Light it when O(state=hot)
version_added: 1.1.0
"""

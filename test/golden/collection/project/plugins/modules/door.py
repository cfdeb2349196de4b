DOCUMENTATION = """
module: door
short_description: Open or shut the door
version_added: 0.9.0
"""

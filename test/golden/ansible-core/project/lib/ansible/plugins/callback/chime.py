DOCUMENTATION = """
name: chime
short_description: Ring when a play ends
version_added: 2.30
"""

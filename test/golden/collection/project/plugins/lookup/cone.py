DOCUMENTATION = """
name: cone
short_description: Look up the temperature of a cone
version_added: 1.1.0
"""

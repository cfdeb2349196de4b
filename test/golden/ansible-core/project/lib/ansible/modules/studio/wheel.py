DOCUMENTATION = """
module: wheel
short_description: Spin a wheel
version_added: "2.30"
"""

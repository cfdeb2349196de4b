DOCUMENTATION = """
module: glaze
short_description: Glaze what M(acme.kiln.burner) has fired!
version_added: 1.1.0
"""

DOCUMENTATION = "short_description: Read a weir"

DOCUMENTATION = "short_description: Collect a toll"

DOCUMENTATION = "short_description: Work a lock"

ancestor: 2.29.0
releases: {}

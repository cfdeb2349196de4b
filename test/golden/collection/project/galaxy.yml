namespace: acme
name: kiln
version: 1.1.0

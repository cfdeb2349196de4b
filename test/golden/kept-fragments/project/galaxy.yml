namespace: acme
name: mill
version: 1.1.1

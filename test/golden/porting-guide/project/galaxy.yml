namespace: acme
name: canal
version: 2.0.0

namespace: acme
name: hive
version: 3.10.0

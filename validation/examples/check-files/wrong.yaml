name: Köln shop
port: 70000
admin:
  name: Support
  email: support

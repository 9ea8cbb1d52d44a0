openapi: 3.0.3
info: {title: Pets, version: "1"}
paths: {}
components:
  schemas:
    Pet:
      type: object
      required: [id, petType]
      properties:
        id: {type: integer, format: int32, minimum: 1, readOnly: true}
        petType: {type: string}
        pin: {type: string, minLength: 4, writeOnly: true}
        age: {$ref: "common.json#/$defs/age"}
      discriminator: {propertyName: petType}
    Cat:
      allOf:
        - $ref: "#/components/schemas/Pet"
        - properties:
            lives: {type: integer, minimum: 0, maximum: 9, nullable: true, deprecated: true}
    Event:
      oneOf:
        - $ref: "#/components/schemas/Born"
        - $ref: "#/components/schemas/Sold"
      discriminator:
        propertyName: type
        mapping: {born: Born, hatched: Born, sold: Sold}
    Born:
      type: object
      properties:
        type: {type: string}
        weight: {type: number, minimum: 0, exclusiveMinimum: true}
      additionalProperties: false
    Sold:
      type: object
      required: [type]
      properties:
        type: {type: string}
        password: {type: string, format: password, minLength: 8}

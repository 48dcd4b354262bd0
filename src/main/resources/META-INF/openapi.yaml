# What the resources' signatures cannot say. Quarkus merges it with what they do say.
openapi: 3.1.0
info:
  description: >-
    Builds, tests, signs and serves embedded Linux SDKs. Lists are {items, next}; pass next back as
    cursor. Every error is a Problem.
security:
  - bearer: []
  - basic: []
paths:
  /api/v1/builds:
    post:
      responses:
        "202":
          description: The build is queued. Location names it.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Build"}
              examples:
                queued: {$ref: "#/components/examples/QueuedBuild"}
        "400": {$ref: "#/components/responses/InvalidSpec"}
  /api/v1/builds/{id}:
    get:
      responses:
        "200":
          description: The build.
          content:
            application/json:
              examples:
                queued: {$ref: "#/components/examples/QueuedBuild"}
                failed: {$ref: "#/components/examples/FailedBuild"}
  /api/v1/specs/validate:
    post:
      responses:
        "400": {$ref: "#/components/responses/InvalidSpec"}
  /api/v1/sdks/{id}:
    get:
      responses:
        "200":
          description: The SDK.
          content:
            application/json:
              examples:
                standard: {$ref: "#/components/examples/Sdk"}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer}
    basic:
      type: http
      scheme: basic
      description: Any user name, and the token as the password.
  requestBodies:
    Spec:
      description: A spec in JSON or YAML. The content type is not looked at.
      required: true
      content:
        application/json:
          schema: {$ref: "#/components/schemas/SpecRequest"}
          examples:
            plain:
              summary: The distro selects its default template
              value: {machine: qemuarm64, distro: poky, image: core-image-minimal}
            quick:
              summary: An SDK in about a minute
              value: {template: prebuilt-scarthgap}
            extensible:
              summary: A minimal eSDK with its compiler
              value:
                template: prebuilt-wrynose
                kind: extensible
                extensible: {type: minimal, includeToolchain: true}
        application/yaml:
          schema: {$ref: "#/components/schemas/SpecRequest"}
  responses:
    InvalidSpec:
      description: Every fault in the spec.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
          example:
            type: urn:sdk-factory:problem:invalid-spec
            title: The specification is not valid
            status: 400
            code: invalid-spec
            detail: "machin: is not a known field. Did you mean machine?"
            errors:
              - {field: machin, message: "is not a known field. Did you mean machine?"}
  schemas:
    SpecRequest:
      type: object
      description: Needs a template, or a distro that selects one. The template supplies the rest.
      additionalProperties: false
      properties:
        template: {type: string}
        machine: {type: string}
        distro: {type: string}
        image: {type: string}
        kind: {$ref: "#/components/schemas/Kind"}
        host: {type: string, default: x86_64}
        project: {type: string, default: default}
        packages: {$ref: "#/components/schemas/Packages"}
        extensible: {$ref: "#/components/schemas/Extensible"}
        lock: {$ref: "#/components/schemas/Lock"}
        force: {type: boolean, default: false, description: Build even if this SDK exists.}
    Digest:
      type: string
      description: SHA-256.
      pattern: "^[0-9a-f]{64}$"
    Problem:
      type: object
      description: RFC 9457. Match on code.
      required: [type, title, status, code, detail]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        code: {type: string}
        detail: {type: string}
        errors:
          type: array
          items:
            type: object
            properties:
              field: {type: string}
              message: {type: string}
  examples:
    QueuedBuild:
      value:
        id: 0b9d6c1e-5a47-4f0e-9c55-3d1f8a2b7e64
        state: queued
        spec:
          project: default
          template: prebuilt-scarthgap
          machine: qemuarm64
          distro: prebuilt
          image: prebuilt-image
          kind: standard
          host: x86_64
        progress: {queuePosition: 1, tasksDone: 0, tasksTotal: 0, sstate: null}
        sdkId: null
        reused: false
        error: null
    FailedBuild:
      value:
        id: 6f2a9e03-c1d8-4b7a-8e21-90c4d5b3a1f7
        state: failed
        sdkId: null
        reused: false
        error:
          code: unknown-machine
          message: There is no machine 'qemuarm46' in the layers of poky-scarthgap
          hint: A machine is a file in a layer's conf/machine.
    Sdk:
      summary: Shortened to one file
      value:
        id: 3c7e1b52-88f4-4d19-a6b0-e25f7c9d4a18
        engine: yocto
        machine: qemuarm64
        distro: prebuilt
        image: prebuilt-image
        kind: standard
        host: x86_64
        files:
          - name: SHA256SUMS
            role: checksums
            size: 612
            sha256: 9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08
            url: https://sdk.example.org/api/v1/sdks/3c7e1b52-88f4-4d19-a6b0-e25f7c9d4a18/files/SHA256SUMS
            signatureUrl: https://sdk.example.org/api/v1/sdks/3c7e1b52-88f4-4d19-a6b0-e25f7c9d4a18/files/SHA256SUMS.asc

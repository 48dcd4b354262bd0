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
          description: The build, or a matrix's group of builds, is queued. Location names it.
          content:
            application/json:
              schema:
                oneOf:
                  - $ref: "#/components/schemas/Build"
                  - $ref: "#/components/schemas/Group"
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
  parameters:
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: For 24 hours, a repeat with the same key changes nothing and gets the first answer.
      schema: {type: string, maxLength: 257}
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
            kas:
              summary: A team's own project, with its image
              value:
                kas: {url: "https://git.example.org/board.git", ref: main, files: [kas/board.yml]}
                companions: [image]
        application/yaml:
          schema: {$ref: "#/components/schemas/SpecRequest"}
    NewToken:
      required: true
      content:
        application/json:
          schema:
            type: object
            required: [name, role, projects]
            properties:
              name: {type: string}
              role: {$ref: "#/components/schemas/Role"}
              projects: {type: array, items: {type: string}, description: "'*' stands for all."}
              expiresIn: {type: string, description: "Such as 90d, 12h or 30m."}
    ProjectOptions:
      content:
        application/json:
          schema:
            type: object
            properties:
              anonymousRead: {type: boolean}
              protectChannelCaches: {type: boolean}
              forbidWaivers: {type: boolean}
              keepCount: {type: integer, description: 0 drops the rule.}
              keepDays: {type: integer, description: 0 drops the rule.}
    NewKey:
      description: With no field, a key is generated.
      content:
        application/json:
          schema:
            type: object
            properties:
              secretKey: {type: string, description: An armoured OpenPGP secret key to import.}
              passphrase: {type: string, description: What unlocks it.}
              pkcs11Label: {type: string, description: A key that the token has already.}
              vouch: {type: boolean, default: true}
    ChannelDefinition:
      content:
        application/json:
          schema:
            type: object
            properties:
              spec: {$ref: "#/components/schemas/SpecRequest"}
              project: {type: string, description: For a channel with no spec.}
              schedule: {type: string, description: "Five cron fields, in UTC."}
              notify: {type: array, items: {type: string, format: uri}}
    Promotion:
      required: true
      content:
        application/json:
          schema: {type: object, required: [from], properties: {from: {type: string}}}
    Pin:
      content:
        application/json:
          schema: {type: object, properties: {sdkId: {type: string}}}
    Withdrawal:
      required: true
      content:
        application/json:
          schema:
            type: object
            required: [reason]
            properties:
              reason: {type: string}
              successor: {type: string}
    Reason:
      required: true
      content:
        application/json:
          schema:
            type: object
            required: [reason]
            properties:
              reason: {type: string}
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
      description: >-
        Needs a template, a project (kas, repo, git or setup), or a distro that selects a template.
        A list for machine, image, kind or host makes it a matrix.
      additionalProperties: false
      properties:
        template: {type: string}
        kas: {$ref: "#/components/schemas/KasProject"}
        repo: {$ref: "#/components/schemas/RepoProject"}
        git: {$ref: "#/components/schemas/GitProject"}
        setup: {$ref: "#/components/schemas/SetupProject"}
        init: {type: string, description: The shell line that sets up a repo or git project.}
        conf: {type: string, description: Lines for local.conf.}
        machine: {$ref: "#/components/schemas/OneOrMore"}
        distro: {type: string}
        image: {$ref: "#/components/schemas/OneOrMore"}
        multiconfig: {type: string}
        kind: {$ref: "#/components/schemas/OneOrMore", default: standard}
        host: {$ref: "#/components/schemas/OneOrMore", default: x86_64}
        builder: {type: string}
        layers: {type: array, items: {$ref: "#/components/schemas/Layer"}}
        features: {type: array, items: {type: string}}
        variables: {type: object, additionalProperties: {type: string}}
        companions: {type: array, items: {$ref: "#/components/schemas/Companion"}}
        project: {type: string, default: default}
        packages: {$ref: "#/components/schemas/Packages"}
        extensible: {$ref: "#/components/schemas/Extensible"}
        lock: {$ref: "#/components/schemas/Lock"}
        tests: {$ref: "#/components/schemas/Tests"}
        force: {type: boolean, default: false, description: Build even if this SDK exists.}
    Layer:
      description: A name in the layer index, or a repository.
      type: [string, object]
      properties:
        url: {type: string}
        ref: {type: string}
        paths: {type: array, items: {type: string}}
    OneOrMore:
      type: [string, array]
      items: {type: string}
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
        reason: {type: string, description: Why an SDK is gone.}
        successor: {type: string, description: The SDK to use instead.}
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
          message: The layers have no usable machine 'qemuarm46'. Did you mean qemuarm64?
          hint: Correct the name, or add the layer that has it.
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

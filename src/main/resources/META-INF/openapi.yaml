# What the resources' signatures cannot say. Quarkus merges it with what they do say, and
# io.sdkfactory.http.openapi adds the schemas of the answers.
openapi: 3.1.0
info:
  description: >-
    Builds, tests, signs and serves embedded Linux SDKs. Lists are {items, next}; pass next back as
    cursor. Every error is a Problem. A later release may add fields to any answer. Every GET also
    takes HEAD.
security:
  - bearer: []
  - basic: []
paths:
  /api/v1/builds:
    post:
      responses:
        "200":
          description: The spec's lock names a published SDK, so the build is finished.
          headers:
            Location: {$ref: "#/components/headers/Location"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Build"}
        "202":
          description: The build, or a matrix's group of builds, is queued. Location names it.
          headers:
            Location: {$ref: "#/components/headers/Location"}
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
  /api/v1/builds/{id}/log:
    get:
      parameters:
        - name: Last-Event-ID
          in: header
          description: The id of the event after which a stream of events resumes.
          schema: {type: string}
      responses:
        "200":
          description: The log so far, or its lines as events until the build ends.
          content:
            text/plain:
              schema: {type: string}
            text/event-stream:
              schema: {type: string}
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
    Range:
      name: Range
      in: header
      description: One range of bytes, such as bytes=1000-.
      schema: {type: string}
    IfNoneMatch:
      name: If-None-Match
      in: header
      description: The ETag of a copy that the caller has already.
      schema: {type: string}
  headers:
    Location:
      schema: {type: string, format: uri}
    ETag:
      description: The file's SHA-256, in quotes.
      schema: {type: string}
    Content-Range:
      schema: {type: string}
    Retry-After:
      description: The seconds to wait.
      schema: {type: integer}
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
              expiresIn: {type: string, description: "Such as 90d, 12h or 30m. At most, and by default, as long as its maker allows."}
    ProjectOptions:
      content:
        application/json:
          schema:
            type: object
            properties:
              anonymousRead: {type: boolean}
              protectChannelCaches: {type: boolean}
              forbidWaivers: {type: boolean}
              aptRepositories: {type: [array, "null"], items: {type: string, format: uri}}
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
              gates: {$ref: "#/components/schemas/Gates", description: "Left out, they stay as they are."}
              triggerOnFix: {type: boolean, description: "Left out, it stays as it is."}
    Override:
      required: true
      content:
        application/json:
          schema:
            type: object
            required: [sdkId, reason]
            properties: {sdkId: {type: string}, reason: {type: string}}
    PackageList:
      description: dpkg's or opkg's status, what dpkg -l or rpm -qa prints, or an image's manifest.
      required: true
      content:
        text/plain:
          schema: {type: string}
    Advisories:
      description: OSV records, CVE JSON 5 records or CISA's list, as JSON, gzipped JSON or a zip.
      required: true
      content:
        application/octet-stream:
          schema: {type: string, format: binary}
    DeviceRecord:
      description: What the client's devices add makes.
      required: true
      content:
        application/octet-stream:
          schema: {type: string, format: binary}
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
    Rebuild:
      required: true
      content:
        application/json:
          schema:
            type: object
            required: [sdk, files]
            properties:
              sdk:
                type: object
                description: Its spec with its whole lock, and its installer's name and digest.
              files: {type: string, format: byte, description: The listing of its files.}
  responses:
    BadRequest:
      description: A parameter or the body is not valid (bad-request, invalid-spec).
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Unauthorized:
      description: The token is missing or is not accepted (unauthorized).
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Forbidden:
      description: The caller's role does not allow this (forbidden).
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    NotFound:
      description: It does not exist, or the caller may not see it (not-found).
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    WrongState:
      description: The present state does not allow this, or a short id fits several (wrong-state).
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Gone:
      description: The SDK has been withdrawn or has expired, or the key is revoked (gone).
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    RangeNotSatisfiable:
      description: The range is outside the file (range-not-satisfiable).
      headers:
        Content-Range: {$ref: "#/components/headers/Content-Range"}
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    IdempotencyKeyReused:
      description: The key belongs to another request (idempotency-key-reused).
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    TooManyRequests:
      description: The caller has to wait (rate-limited, quota-exceeded).
      headers:
        Retry-After: {$ref: "#/components/headers/Retry-After"}
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    SurveyFailed:
      description: The template's layers could not be read (survey-failed).
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Unavailable:
      description: Something is out of reach for now (store-unavailable, signing-key-unavailable).
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    OtherProblem:
      description: >-
        Any route can also answer 406 (not-acceptable), 413 (too-large) or 500 (internal-error,
        file-damaged). A replica that only builds answers 404 to everything.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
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
        kind: {$ref: "#/components/schemas/OneOrMore", description: The default is standard.}
        host: {$ref: "#/components/schemas/OneOrMore", description: The default is x86_64.}
        builder: {type: string}
        # Null keeps a template's list. Generated clients would otherwise send an empty one.
        layers: {type: [array, "null"], items: {$ref: "#/components/schemas/Layer"}}
        features: {type: [array, "null"], items: {type: string}}
        variables: {type: object, additionalProperties: {type: string}}
        companions: {type: [array, "null"], items: {$ref: "#/components/schemas/Companion"}}
        project: {type: string, default: default}
        packages: {$ref: "#/components/schemas/Packages"}
        from: {$ref: "#/components/schemas/From"}
        device: {type: string, description: A recorded device whose versions a Debian SDK takes.}
        repositories: {type: [array, "null"], items: {$ref: "#/components/schemas/AptRepository"}}
        extensible:
          type: object
          properties:
            type: {$ref: "#/components/schemas/ExtensibleType"}
            includeToolchain: {type: boolean, description: By default only a full eSDK has it.}
            includePkgdata: {type: boolean, default: false}
            updateChannel: {type: string}
        lock: {$ref: "#/components/schemas/Lock"}
        tests: {$ref: "#/components/schemas/Tests"}
        force: {type: boolean, default: false, description: Build even if this SDK exists.}
    OneOrMore:
      oneOf:
        - type: string
        - type: array
          items: {type: string}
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
            required: [field, message]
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
        specDigest: 5d41c0a7e3b98f2641d7aa0c93be5f17286c4d90eb3a71f5c8026d9b4e7f13a8
        lock: null
        force: false
        requestedBy: ci
        progress: {queuePosition: 1, tasksDone: 0, tasksTotal: 0, sstate: null, secondsLeft: null, warnings: []}
        steps: []
        cancelRequested: false
        sdkId: null
        reused: false
        sharedWith: null
        groupId: null
        retryOf: null
        channel: null
        reproduction: null
        createdAt: "2026-03-02T09:00:00Z"
        startedAt: null
        finishedAt: null
        error: null
    FailedBuild:
      value:
        id: 6f2a9e03-c1d8-4b7a-8e21-90c4d5b3a1f7
        state: failed
        spec:
          project: default
          template: prebuilt-scarthgap
          machine: qemuarm46
          distro: prebuilt
          image: prebuilt-image
          kind: standard
          host: x86_64
        specDigest: b82f6e19c4d0735a9e1b60f8d27c43a5f09e8d1672ab3c4e50d9f7816a2c3be4
        lock: null
        force: false
        requestedBy: ci
        progress: {queuePosition: null, tasksDone: 0, tasksTotal: 0, sstate: null, secondsLeft: null, warnings: []}
        steps: [{step: resolving, startedAt: "2026-03-02T09:00:01Z"}]
        cancelRequested: false
        sdkId: null
        reused: false
        sharedWith: null
        groupId: null
        retryOf: null
        channel: null
        reproduction: null
        createdAt: "2026-03-02T09:00:00Z"
        startedAt: "2026-03-02T09:00:01Z"
        finishedAt: "2026-03-02T09:00:20Z"
        error:
          code: unknown-machine
          message: The layers have no usable machine 'qemuarm46'. Did you mean qemuarm64?
          hint: Correct the name, or add the layer that has it.
    Sdk:
      summary: Shortened to one check and one file, and without its pins
      value:
        id: 3c7e1b52-88f4-4d19-a6b0-e25f7c9d4a18
        engine: yocto
        machine: qemuarm64
        distro: prebuilt
        image: prebuilt-image
        kind: standard
        host: x86_64
        project: default
        template: prebuilt-scarthgap
        architecture: aarch64
        release: scarthgap
        spec:
          project: default
          template: prebuilt-scarthgap
          machine: qemuarm64
          distro: prebuilt
          image: prebuilt-image
          kind: standard
          host: x86_64
        specDigest: 5d41c0a7e3b98f2641d7aa0c93be5f17286c4d90eb3a71f5c8026d9b4e7f13a8
        inputDigest: e07a3c5b91d64f28a0b7c1e9d3f5862470ac9b1de8f34a6c25907bd1f4e6a839
        lock: {version: 1}
        tests:
          status: passed
          reason: null
          compiler: gcc 12.2.0
          libc: glibc 2.36
          checks: [{name: install, result: passed}]
        installedSize: 412000000
        keyFingerprint: A3F19C07D52E48B6901C7E3D5B8A24F6C0D9E175
        keyRevoked: false
        buildId: 0b9d6c1e-5a47-4f0e-9c55-3d1f8a2b7e64
        createdAt: "2026-03-02T09:01:10Z"
        reproductions: []
        channels: []
        matches: []
        container: null
        packageFeed: null
        files:
          - name: SHA256SUMS
            role: checksums
            size: 612
            sha256: 9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08
            url: https://sdk.example.org/api/v1/sdks/3c7e1b52-88f4-4d19-a6b0-e25f7c9d4a18/files/SHA256SUMS
            signatureUrl: https://sdk.example.org/api/v1/sdks/3c7e1b52-88f4-4d19-a6b0-e25f7c9d4a18/files/SHA256SUMS.asc

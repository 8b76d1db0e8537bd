openapi: 3.1.0
info:
  title: graphhopper-iga
  version: 0.1.0
  description: >-
    The routes that this plugin adds to GraphHopper 11, and what it adds to `/route`. Of GraphHopper's own parameters and keys, only
    the common ones are listed; the others are as it documents them. Later releases may add keys to any answer.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers:
  - url: /
security: []
tags:
  - {name: Routing, description: 'Routes and matrices on a traffic profile.'}
  - {name: OSRM, description: 'Three services of OSRM''s API, on a traffic profile. A URL that is too long gets a 414 with the code TooBig.'}
  - {name: Traffic, description: 'The received readings.'}
  - {name: Demo, description: 'What the demo draws.'}
  - {name: Server, description: 'This description.'}

paths:
  /route:
    get:
      operationId: getRoute
      tags: [Routing]
      summary: Find a route in the traffic
      parameters:
        - $ref: '#/components/parameters/points'
        - {name: profile, in: query, required: true, schema: {type: string}, example: car_iga}
        - {name: algorithm, in: query, schema: {$ref: '#/components/schemas/Algorithm'}}
        - $ref: '#/components/parameters/departureTime'
        - {name: arrival_time, in: query, description: In place of `departure_time`., schema: {$ref: '#/components/schemas/Time'}}
        - {name: stop_duration, in: query, schema: {$ref: '#/components/schemas/StopDurations'}}
        - {name: details, in: query, schema: {$ref: '#/components/schemas/Details'}}
        - $ref: '#/components/parameters/pointsEncoded'
        - {name: heading, in: query, schema: {$ref: '#/components/schemas/Headings'}}
        - {name: curbside, in: query, schema: {$ref: '#/components/schemas/Curbsides'}}
        - {name: curbside_strictness, in: query, schema: {$ref: '#/components/schemas/CurbsideStrictness'}}
        - {name: timeout_ms, in: query, schema: {type: integer, format: int64}}
        - {name: instructions, in: query, schema: {type: boolean}}
        - {name: calc_points, in: query, schema: {type: boolean}}
        - {name: locale, in: query, schema: {type: string}}
        - $ref: '#/components/parameters/igaPreset'
        - $ref: '#/components/parameters/igaSeed'
        - $ref: '#/components/parameters/igaPopulation'
        - $ref: '#/components/parameters/igaGenerations'
        - $ref: '#/components/parameters/igaIdleGenerations'
        - $ref: '#/components/parameters/igaCrossoverRate'
        - $ref: '#/components/parameters/igaMutationRate'
        - $ref: '#/components/parameters/igaVicinity'
        - $ref: '#/components/parameters/igaSteadyState'
        - $ref: '#/components/parameters/igaTrace'
        - $ref: '#/components/parameters/igaTraceRoutes'
        - $ref: '#/components/parameters/igaAlternatives'
        - $ref: '#/components/parameters/igaMaxWeightFactor'
        - $ref: '#/components/parameters/igaMaxShareFactor'
        - $ref: '#/components/parameters/igaCurrentRoute'
        - $ref: '#/components/parameters/igaMinSaving'
        - $ref: '#/components/parameters/vehicleId'
        - $ref: '#/components/parameters/igaMaxDetour'
        - $ref: '#/components/parameters/igaSpreadingFlow'
        - $ref: '#/components/parameters/igaSpreadingTurn'
      responses:
        '200': {$ref: '#/components/responses/Routes'}
        '400': {$ref: '#/components/responses/Refused'}
        '503': {$ref: '#/components/responses/Busy'}
    post:
      operationId: postRoute
      tags: [Routing]
      summary: Find a route in the traffic, from a JSON request
      requestBody:
        required: true
        content:
          application/json:
            schema:
              allOf:
                - $ref: '#/components/schemas/IgaParameters'
                - type: object
                  required: [points, profile]
                  properties:
                    points: {$ref: '#/components/schemas/LonLats'}
                    profile: {type: string}
                    algorithm: {$ref: '#/components/schemas/Algorithm'}
                    departure_time: {$ref: '#/components/schemas/Time'}
                    arrival_time: {$ref: '#/components/schemas/Time'}
                    stop_durations: {$ref: '#/components/schemas/StopDurations'}
                    vehicle_id: {type: string, maxLength: 128, description: 'A driver will follow this answer. It counts as a write, and is ignored from a caller who may not write.'}
                    details: {$ref: '#/components/schemas/Details'}
                    points_encoded: {type: boolean, default: true}
                    headings: {$ref: '#/components/schemas/Headings'}
                    curbsides: {$ref: '#/components/schemas/Curbsides'}
                    curbside_strictness: {$ref: '#/components/schemas/CurbsideStrictness'}
                    timeout_ms: {type: integer, format: int64}
                    instructions: {type: boolean}
                    calc_points: {type: boolean}
                    locale: {type: string}
                    custom_model: {type: object, additionalProperties: true}
      responses:
        '200': {$ref: '#/components/responses/Routes'}
        '400': {$ref: '#/components/responses/Refused'}
        '503': {$ref: '#/components/responses/Busy'}

  /matrix:
    get:
      operationId: getMatrix
      tags: [Routing]
      summary: Times, distances and weights between many points
      description: Give either `point`, or `from_point` and `to_point`. Hints and curbsides have one entry for each point. Without `from_` or `to_` they serve both sides, whose points must then be the same.
      parameters:
        - {name: profile, in: query, required: true, schema: {type: string}, example: car_iga}
        - {name: point, in: query, schema: {$ref: '#/components/schemas/LatLons'}}
        - {name: from_point, in: query, schema: {$ref: '#/components/schemas/LatLons'}}
        - {name: to_point, in: query, schema: {$ref: '#/components/schemas/LatLons'}}
        - {name: out_array, in: query, schema: {$ref: '#/components/schemas/MatrixArrays'}}
        - $ref: '#/components/parameters/departureTime'
        - {name: point_hint, in: query, schema: {$ref: '#/components/schemas/Texts'}}
        - {name: from_point_hint, in: query, schema: {$ref: '#/components/schemas/Texts'}}
        - {name: to_point_hint, in: query, schema: {$ref: '#/components/schemas/Texts'}}
        - {name: curbside, in: query, schema: {$ref: '#/components/schemas/Curbsides'}}
        - {name: from_curbside, in: query, schema: {$ref: '#/components/schemas/Curbsides'}}
        - {name: to_curbside, in: query, schema: {$ref: '#/components/schemas/Curbsides'}}
        - {name: curbside_strictness, in: query, schema: {$ref: '#/components/schemas/CurbsideStrictness'}}
        - {name: snap_prevention, in: query, schema: {$ref: '#/components/schemas/Texts'}}
        - {name: approximate, in: query, schema: {$ref: '#/components/schemas/Approximate'}}
        - {name: fail_fast, in: query, schema: {$ref: '#/components/schemas/FailFast'}}
      responses:
        '200': {$ref: '#/components/responses/Matrix'}
        '400': {$ref: '#/components/responses/Refused'}
        '503': {$ref: '#/components/responses/Busy'}
    post:
      operationId: postMatrix
      tags: [Routing]
      summary: Times, distances and weights between many points, from a JSON request
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/MatrixRequest'}}}
      responses:
        '200': {$ref: '#/components/responses/Matrix'}
        '400': {$ref: '#/components/responses/Refused'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '503': {$ref: '#/components/responses/Busy'}

  /route/v1/{profile}/{coordinates}:
    get:
      operationId: getOsrmRoute
      tags: [OSRM]
      summary: A route through the coordinates in their order
      parameters:
        - $ref: '#/components/parameters/osrmProfile'
        - $ref: '#/components/parameters/osrmCoordinates'
        - $ref: '#/components/parameters/osrmRadiuses'
        - $ref: '#/components/parameters/osrmApproaches'
        - $ref: '#/components/parameters/osrmSnapping'
        - $ref: '#/components/parameters/osrmHints'
        - $ref: '#/components/parameters/osrmGenerateHints'
        - $ref: '#/components/parameters/osrmSkipWaypoints'
        - $ref: '#/components/parameters/osrmBearings'
        - $ref: '#/components/parameters/osrmExclude'
        - {name: alternatives, in: query, description: '`true`, `false`, or up to 4. Only between two coordinates without approaches.', schema: {type: string}}
        - {name: steps, in: query, schema: {type: boolean}}
        - {name: annotations, in: query, description: '`true`, `false`, or some of `distance,duration,weight,speed`.', schema: {type: string}}
        - {name: geometries, in: query, schema: {type: string, enum: [polyline, polyline6, geojson]}}
        - {name: overview, in: query, schema: {type: string, enum: [simplified, full, 'false']}}
        - {name: continue_straight, in: query, schema: {type: string, enum: [default, 'true', 'false']}}
        - {name: waypoints, in: query, description: 'The indexes of the coordinates that end legs, as in `0;3`.', schema: {type: string}}
      responses:
        '200':
          description: The routes, best first.
          content: {application/json: {schema: {$ref: '#/components/schemas/OsrmRoutes'}}}
        '400': {$ref: '#/components/responses/OsrmRefused'}
        '503': {$ref: '#/components/responses/OsrmBusy'}

  /table/v1/{profile}/{coordinates}:
    get:
      operationId: getOsrmTable
      tags: [OSRM]
      summary: Durations and distances between many coordinates
      parameters:
        - $ref: '#/components/parameters/osrmProfile'
        - $ref: '#/components/parameters/osrmCoordinates'
        - $ref: '#/components/parameters/osrmRadiuses'
        - $ref: '#/components/parameters/osrmApproaches'
        - $ref: '#/components/parameters/osrmSnapping'
        - $ref: '#/components/parameters/osrmHints'
        - $ref: '#/components/parameters/osrmGenerateHints'
        - $ref: '#/components/parameters/osrmSkipWaypoints'
        - {name: sources, in: query, description: '`all`, or indexes as in `0;3`.', schema: {type: string}}
        - {name: destinations, in: query, description: '`all`, or indexes as in `0;3`.', schema: {type: string}}
        - {name: annotations, in: query, schema: {type: string, enum: [duration, distance, 'duration,distance']}}
        - {name: fallback_speed, in: query, description: 'Metres per second on a straight line, for cells without a route.', schema: {type: number, exclusiveMinimum: 0}}
        - {name: fallback_coordinate, in: query, schema: {type: string, enum: [input, snapped]}}
        - {name: scale_factor, in: query, description: Multiplies the durations., schema: {type: number, exclusiveMinimum: 0}}
      responses:
        '200':
          description: The cells of `/matrix`. Rows are sources.
          content: {application/json: {schema: {$ref: '#/components/schemas/OsrmTable'}}}
        '400': {$ref: '#/components/responses/OsrmRefused'}
        '503': {$ref: '#/components/responses/OsrmBusy'}

  /nearest/v1/{profile}/{coordinates}:
    get:
      operationId: getOsrmNearest
      tags: [OSRM]
      summary: The open roads nearest to one coordinate
      parameters:
        - $ref: '#/components/parameters/osrmProfile'
        - $ref: '#/components/parameters/osrmCoordinates'
        - $ref: '#/components/parameters/osrmRadiuses'
        - $ref: '#/components/parameters/osrmApproaches'
        - $ref: '#/components/parameters/osrmSnapping'
        - $ref: '#/components/parameters/osrmHints'
        - $ref: '#/components/parameters/osrmGenerateHints'
        - $ref: '#/components/parameters/osrmSkipWaypoints'
        - $ref: '#/components/parameters/osrmBearings'
        - $ref: '#/components/parameters/osrmExclude'
        - {name: number, in: query, schema: {type: integer, minimum: 1, maximum: 100}}
      responses:
        '200':
          description: One waypoint for each road, nearest first.
          content: {application/json: {schema: {$ref: '#/components/schemas/OsrmNearest'}}}
        '400': {$ref: '#/components/responses/OsrmRefused'}

  /compare:
    get:
      operationId: compare
      tags: [Routing]
      summary: One trip by every algorithm
      description: It takes 2 to 12 points. All algorithms share one time budget.
      parameters:
        - $ref: '#/components/parameters/points'
        - {name: profile, in: query, description: The first traffic profile by default., schema: {type: string}}
        - $ref: '#/components/parameters/departureTime'
        - $ref: '#/components/parameters/pointsEncoded'
        - $ref: '#/components/parameters/igaPreset'
        - $ref: '#/components/parameters/igaSeed'
        - $ref: '#/components/parameters/igaPopulation'
        - $ref: '#/components/parameters/igaGenerations'
        - $ref: '#/components/parameters/igaIdleGenerations'
        - $ref: '#/components/parameters/igaCrossoverRate'
        - $ref: '#/components/parameters/igaMutationRate'
        - $ref: '#/components/parameters/igaVicinity'
        - $ref: '#/components/parameters/igaSteadyState'
      responses:
        '200':
          description: The routes side by side.
          content: {application/json: {schema: {$ref: '#/components/schemas/Comparison'}}}
        '400': {$ref: '#/components/responses/Refused'}
        '503': {$ref: '#/components/responses/Busy'}

  /traffic:
    get:
      operationId: getReadings
      tags: [Traffic]
      summary: The received readings, oldest first
      parameters:
        - {name: format, in: query, description: Takes precedence over the Accept header., schema: {type: string, enum: [json, csv]}}
        - $ref: '#/components/parameters/source'
      responses:
        '200':
          description: The readings, each with its remaining ttl. Either format can be posted again.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Readings'}}
            text/csv: {schema: {type: string}}
        '400': {$ref: '#/components/responses/Refused'}
    post:
      operationId: mergeReadings
      tags: [Traffic]
      summary: Merge readings into those received so far
      security: [{}, {token: []}]
      parameters:
        - $ref: '#/components/parameters/source'
        - $ref: '#/components/parameters/dryRun'
        - $ref: '#/components/parameters/shapes'
        - $ref: '#/components/parameters/columns'
        - $ref: '#/components/parameters/crs'
        - $ref: '#/components/parameters/speedUnit'
        - $ref: '#/components/parameters/zeroSpeed'
        - $ref: '#/components/parameters/wrongWay'
        - $ref: '#/components/parameters/dateOrder'
      requestBody: {$ref: '#/components/requestBodies/Readings'}
      responses:
        '200': {$ref: '#/components/responses/Written'}
        '400': {$ref: '#/components/responses/Refused'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/NotLocal'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '503': {$ref: '#/components/responses/Unwritten'}
    put:
      operationId: replaceReadings
      tags: [Traffic]
      summary: Replace the readings of a source, or without one all but those of feeds
      security: [{}, {token: []}]
      parameters:
        - $ref: '#/components/parameters/source'
        - $ref: '#/components/parameters/dryRun'
        - $ref: '#/components/parameters/shapes'
        - $ref: '#/components/parameters/columns'
        - $ref: '#/components/parameters/crs'
        - $ref: '#/components/parameters/speedUnit'
        - $ref: '#/components/parameters/zeroSpeed'
        - $ref: '#/components/parameters/wrongWay'
        - $ref: '#/components/parameters/dateOrder'
      requestBody: {$ref: '#/components/requestBodies/Readings'}
      responses:
        '200': {$ref: '#/components/responses/Written'}
        '400': {$ref: '#/components/responses/Refused'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/NotLocal'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '503': {$ref: '#/components/responses/Unwritten'}
    delete:
      operationId: withdrawReadings
      tags: [Traffic]
      summary: Withdraw the readings at some places
      description: The body names places, and its values are ignored. Without a body, it withdraws all readings of the source, or without a source all but those of feeds.
      security: [{}, {token: []}]
      parameters:
        - $ref: '#/components/parameters/source'
        - $ref: '#/components/parameters/dryRun'
        - $ref: '#/components/parameters/shapes'
        - $ref: '#/components/parameters/columns'
        - $ref: '#/components/parameters/crs'
        - $ref: '#/components/parameters/speedUnit'
        - $ref: '#/components/parameters/zeroSpeed'
        - $ref: '#/components/parameters/wrongWay'
        - $ref: '#/components/parameters/dateOrder'
      requestBody: {$ref: '#/components/requestBodies/Readings'}
      responses:
        '200': {$ref: '#/components/responses/Written'}
        '400': {$ref: '#/components/responses/Refused'}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/NotLocal'}
        '413': {$ref: '#/components/responses/TooLarge'}
        '503': {$ref: '#/components/responses/Unwritten'}

  /traffic/drivers:
    delete:
      operationId: forgetDrivers
      tags: [Traffic]
      summary: Forget the routes that this server gave to drivers with a `vehicle_id`
      security: [{}, {token: []}]
      responses:
        '200':
          description: How many drivers were forgotten.
          content: {application/json: {schema: {type: object, required: [forgotten], properties: {forgotten: {type: integer}}}}}
        '401': {$ref: '#/components/responses/NoToken'}
        '403': {$ref: '#/components/responses/NotLocal'}

  /traffic/status:
    get:
      operationId: getStatus
      tags: [Traffic]
      summary: The state of the traffic
      responses:
        '200':
          description: The status.
          content: {application/json: {schema: {$ref: '#/components/schemas/Status'}}}

  /traffic/map:
    get:
      operationId: getMapOverview
      tags: [Demo]
      summary: The map, and a trip to start with
      responses:
        '200':
          description: The overview.
          content: {application/json: {schema: {$ref: '#/components/schemas/MapOverview'}}}

  /traffic/map/day:
    get:
      operationId: getDay
      tags: [Demo]
      summary: A trip's time for a departure at each half hour of a day
      parameters:
        - $ref: '#/components/parameters/points'
        - {name: date, in: query, required: true, schema: {type: string, format: date}}
      responses:
        '200':
          description: Milliseconds, or null where there is no route. Fewer than 48 if the time budget runs out.
          content:
            application/json:
              schema:
                type: object
                required: [times]
                properties:
                  times: {type: array, maxItems: 48, items: {type: [integer, 'null']}}
        '400': {$ref: '#/components/responses/Refused'}

  /traffic/map/roads:
    get:
      operationId: getRoads
      tags: [Demo]
      summary: The roads of an area, by congestion
      parameters:
        - {name: bbox, in: query, required: true, description: 'West, south, east, north.', schema: {type: string}, example: '7.41,43.72,7.44,43.75'}
        - {name: zoom, in: query, schema: {type: number, minimum: 0, maximum: 30, default: 16}}
        - $ref: '#/components/parameters/departureTime'
      responses:
        '200':
          description: At most 12,000 roads, the larger classes first, and the signals if there are at most 1,500.
          content: {application/json: {schema: {$ref: '#/components/schemas/Area'}}}
        '400': {$ref: '#/components/responses/Refused'}

  /traffic/map/road:
    get:
      operationId: getRoad
      tags: [Demo]
      summary: The nearest road
      parameters:
        - {name: point, in: query, required: true, schema: {$ref: '#/components/schemas/LatLon'}}
        - {name: radius, in: query, description: Metres., schema: {type: number, default: 30}}
        - $ref: '#/components/parameters/departureTime'
      responses:
        '200':
          description: The road is null if none is that near.
          content:
            application/json:
              schema:
                type: object
                required: [road]
                properties:
                  road: {oneOf: [{$ref: '#/components/schemas/Road'}, {type: 'null'}]}
        '400': {$ref: '#/components/responses/Refused'}

  /openapi.yaml:
    get:
      operationId: getOpenApi
      tags: [Server]
      summary: This file
      responses:
        '200':
          description: OpenAPI 3.1.
          content: {application/yaml: {schema: {type: string}}}

components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: '`traffic.token`. A server without one takes writes only from its own machine.'

  parameters:
    osrmProfile: {name: profile, in: path, required: true, description: 'A traffic profile, or `driving` for the first. A departure may follow after `@`.', schema: {type: string}, example: 'car_iga@2027-03-02T08:00'}
    osrmCoordinates: {name: coordinates, in: path, required: true, description: '`LON,LAT;LON,LAT`, `polyline(...)` or `polyline6(...)`.', schema: {type: string}, example: '7.42,43.73;7.43,43.745'}
    osrmRadiuses: {name: radiuses, in: query, description: 'For each coordinate, between semicolons: metres, `unlimited` or nothing.', schema: {type: string}}
    osrmBearings: {name: bearings, in: query, description: 'For each coordinate, between semicolons: `VALUE,RANGE` in degrees, or nothing.', schema: {type: string}}
    osrmApproaches: {name: approaches, in: query, description: 'For each coordinate, between semicolons: `curb`, `opposite`, `unrestricted` or nothing.', schema: {type: string}}
    osrmExclude: {name: exclude, in: query, description: 'Some of `motorway,toll,ferry`.', schema: {type: string}}
    osrmSnapping: {name: snapping, in: query, schema: {type: string, enum: [default, any]}}
    osrmHints: {name: hints, in: query, description: 'One for each coordinate, between semicolons. They are ignored.', schema: {type: string}}
    osrmGenerateHints: {name: generate_hints, in: query, schema: {type: boolean}}
    osrmSkipWaypoints: {name: skip_waypoints, in: query, schema: {type: boolean}}
    points: {name: point, in: query, required: true, schema: {$ref: '#/components/schemas/LatLons'}}
    departureTime: {name: departure_time, in: query, description: Now by default., schema: {$ref: '#/components/schemas/Time'}}
    pointsEncoded: {name: points_encoded, in: query, schema: {type: boolean, default: true}}
    # IgaParameters again, since generated clients cannot spread an object over a query.
    igaPreset: {name: iga.preset, in: query, schema: {type: string, enum: [tuned, paper, sga], description: 'As shipped, tuned.'}}
    igaSeed: {name: iga.seed, in: query, schema: {type: integer, format: int64, description: 'As shipped, 1.'}}
    igaPopulation: {name: iga.population, in: query, schema: {type: integer, minimum: 2, maximum: 500}}
    igaGenerations: {name: iga.generations, in: query, schema: {type: integer, minimum: 0, maximum: 1000}}
    igaIdleGenerations: {name: iga.idle_generations, in: query, schema: {type: integer, minimum: 1, maximum: 1000, description: 'The search stops after this many generations without a better route.'}}
    igaCrossoverRate: {name: iga.crossover_rate, in: query, schema: {type: number, minimum: 0, maximum: 1}}
    igaMutationRate: {name: iga.mutation_rate, in: query, schema: {type: number, minimum: 0, maximum: 1}}
    igaVicinity: {name: iga.vicinity, in: query, schema: {type: integer, minimum: 1, maximum: 6}}
    igaSteadyState: {name: iga.steady_state, in: query, schema: {type: boolean, description: 'As shipped, true.'}}
    igaTrace: {name: iga.trace, in: query, schema: {type: boolean, description: 'As shipped, false.'}}
    igaTraceRoutes: {name: iga.trace_routes, in: query, schema: {type: boolean, description: 'As shipped, false.'}}
    igaAlternatives: {name: iga.alternatives, in: query, schema: {type: integer, minimum: 1, maximum: 5, description: 'As shipped, 1.'}}
    igaMaxWeightFactor: {name: iga.max_weight_factor, in: query, schema: {type: number, minimum: 1, maximum: 3, description: 'As shipped, 1.25.'}}
    igaMaxShareFactor: {name: iga.max_share_factor, in: query, schema: {type: number, minimum: 0, maximum: 1, description: 'As shipped, 0.7.'}}
    igaCurrentRoute: {name: iga.current_route, in: query, schema: {type: string, description: 'One of `iga.route_tokens`. It asks for re-guidance.'}}
    igaMinSaving: {name: iga.min_saving, in: query, schema: {type: number, minimum: 0, maximum: 86400, description: 'The seconds that a change of route must save. As shipped, 60, or 20 with `vehicle_id`.'}}
    vehicleId: {name: vehicle_id, in: query, schema: {type: string, maxLength: 128, description: 'A driver will follow this answer. It counts as a write, and is ignored from a caller who may not write.'}}
    igaMaxDetour: {name: iga.max_detour, in: query, schema: {type: number, minimum: 0, maximum: 1, description: 'How much slower than the best known route a guided driver may be sent. As shipped, 0.1.'}}
    igaSpreadingFlow: {name: iga.spreading.flow, in: query, schema: {type: number, minimum: 0, maximum: 100, description: 'The factor on the surcharge for other guided drivers. As shipped, 1.'}}
    igaSpreadingTurn: {name: iga.spreading.turn, in: query, schema: {type: number, minimum: 0, maximum: 600, description: 'The seconds that a turn costs a guided driver. As shipped, 6.'}}
    source: {name: source, in: query, description: 'Limits the request to the readings of this source. A name has letters, digits, dots, hyphens and underscores.', schema: {type: string, minLength: 1, maxLength: 64}}
    dryRun: {name: dry_run, in: query, description: 'Returns the report, but changes nothing.', schema: {type: boolean, default: false}}
    shapes: {name: shapes, in: query, description: Also reports the geometry to which each row was matched., schema: {type: boolean, default: false}}
    columns: {name: columns, in: query, description: 'Maps reading fields to the columns of the file, as FIELD:COLUMN.', schema: {type: string}, example: 'speed:Speed,line:linkPoints'}
    crs: {name: crs, in: query, description: The coordinate reference system of `x` and `y`., schema: {type: string}, example: 'EPSG:27700'}
    speedUnit: {name: speed_unit, in: query, schema: {type: string, enum: [kmh, mph, ms], default: kmh}}
    zeroSpeed: {name: zero_speed, in: query, schema: {type: string, enum: [closed, missing], default: closed}}
    wrongWay: {name: wrong_way, in: query, description: What becomes of a line that runs against a one-way road., schema: {type: string, enum: [unmatched, turned], default: unmatched}}
    dateOrder: {name: date_order, in: query, description: 'Whether a date such as 03/04/2027 has its day or its month first. By default, the one order that fits all dates of the input.', schema: {type: string, enum: [dmy, mdy]}}

  requestBodies:
    Readings:
      description: >-
        The format is told from the content, and may be gzipped: CSV, JSON, GeoJSON, OSRM segment speeds, typical weeks, or a document of
        HERE, TomTom, Waze or WZDx.
      content:
        application/json: {schema: {$ref: '#/components/schemas/Readings'}}
        text/csv: {schema: {type: string}, example: "osm_way_id,volume\n4097656,900\n"}
        application/octet-stream: {schema: {type: string, format: binary}}

  responses:
    Refused:
      description: The request is wrong or has no answer, and nothing was changed.
      content: {application/json: {schema: {$ref: '#/components/schemas/Error'}}}
    NoToken: {description: The token is missing or wrong., content: {application/json: {schema: {$ref: '#/components/schemas/Error'}}}}
    NotLocal: {description: 'The server has no token, and the write is not from its own machine.', content: {application/json: {schema: {$ref: '#/components/schemas/Error'}}}}
    TooLarge: {description: 'The body, or the number of readings, is past its limit.', content: {application/json: {schema: {$ref: '#/components/schemas/Error'}}}}
    Busy:
      description: All search slots are taken.
      headers: {Retry-After: {description: Seconds., schema: {type: integer}}}
      content: {application/json: {schema: {$ref: '#/components/schemas/Error'}}}
    OsrmRefused:
      description: The request is invalid or too large, or has no answer.
      content: {application/json: {schema: {$ref: '#/components/schemas/OsrmError'}}}
    OsrmBusy:
      description: All search slots are taken.
      headers: {Retry-After: {description: Seconds., schema: {type: integer}}}
      content: {application/json: {schema: {$ref: '#/components/schemas/OsrmError'}}}
    Unwritten:
      description: The store or Kafka did not confirm the write. It is safe to repeat.
      headers: {Retry-After: {description: Seconds., schema: {type: integer}}}
      content: {application/json: {schema: {$ref: '#/components/schemas/WriteError'}}}
    Written:
      description: The batch is durable, and the next request sees it.
      content: {application/json: {schema: {$ref: '#/components/schemas/UpdateReport'}}}
    Routes:
      description: The best route first.
      content: {application/json: {schema: {$ref: '#/components/schemas/Routes'}}}
    Matrix:
      description: The arrays that were asked for. Rows are origins.
      content: {application/json: {schema: {$ref: '#/components/schemas/Matrix'}}}

  schemas:
    OsrmError:
      type: object
      required: [code, message]
      properties:
        code:
          type: string
          enum: [InvalidUrl, InvalidService, InvalidVersion, InvalidQuery, InvalidOptions, InvalidValue, NoSegment, TooBig, NoRoute, NoTable, NotImplemented, ServerBusy, InternalError]
        message: {type: string}
    OsrmLocation: {type: array, description: 'Longitude and latitude.', items: {type: number}, minItems: 2, maxItems: 2}
    OsrmGeometry:
      description: An encoded polyline, or a GeoJSON LineString.
      oneOf:
        - type: string
        - type: object
          properties:
            type: {type: string, enum: [LineString]}
            coordinates: {type: array, items: {$ref: '#/components/schemas/OsrmLocation'}}
    OsrmWaypoints:
      type: array
      items:
        type: object
        required: [name, location, distance]
        properties:
          name: {type: string}
          location: {$ref: '#/components/schemas/OsrmLocation'}
          distance: {type: number, description: Metres from the coordinate.}
          hint: {type: string, description: Always empty.}
          nodes: {type: array, description: 'From `nearest`, the OSM ids of the junctions at both ends of the road.', items: {type: integer, format: int64}}
    OsrmNearest:
      type: object
      required: [code]
      properties:
        code: {type: string, enum: [Ok]}
        waypoints: {$ref: '#/components/schemas/OsrmWaypoints'}
    OsrmCells: {type: array, description: 'Whole seconds or metres; null without a route.', items: {type: array, items: {type: [integer, 'null']}}}
    OsrmTable:
      type: object
      required: [code]
      properties:
        code: {type: string, enum: [Ok]}
        durations: {$ref: '#/components/schemas/OsrmCells'}
        distances: {$ref: '#/components/schemas/OsrmCells'}
        fallback_speed_cells: {type: array, description: The row and column of each estimated cell., items: {type: array, items: {type: integer}}}
        sources: {$ref: '#/components/schemas/OsrmWaypoints'}
        destinations: {$ref: '#/components/schemas/OsrmWaypoints'}
    OsrmRoutes:
      type: object
      required: [code, routes]
      properties:
        code: {type: string, enum: [Ok]}
        waypoints: {$ref: '#/components/schemas/OsrmWaypoints'}
        routes:
          type: array
          items:
            type: object
            required: [distance, duration, weight, weight_name, legs]
            properties:
              distance: {type: number, description: Metres.}
              duration: {type: number, description: Seconds in the traffic.}
              weight: {type: number}
              weight_name: {type: string}
              geometry: {$ref: '#/components/schemas/OsrmGeometry'}
              legs: {type: array, items: {$ref: '#/components/schemas/OsrmLeg'}}
    OsrmLeg:
      type: object
      required: [distance, duration, weight, summary, steps]
      properties:
        distance: {type: number}
        duration: {type: number}
        weight: {type: number}
        summary: {type: string}
        steps: {type: array, items: {$ref: '#/components/schemas/OsrmStep'}}
        annotation: {type: object, description: Each annotation has a value for each segment of the full geometry., additionalProperties: {type: array, items: {type: number}}}
    OsrmStep:
      type: object
      required: [distance, duration, weight, name, mode, driving_side, geometry, maneuver, intersections]
      properties:
        distance: {type: number}
        duration: {type: number}
        weight: {type: number}
        name: {type: string}
        ref: {type: string}
        destinations: {type: string}
        mode: {type: string, enum: [driving, cycling, walking, ferry]}
        driving_side: {type: string, enum: [left, right]}
        geometry: {$ref: '#/components/schemas/OsrmGeometry'}
        maneuver:
          type: object
          required: [type, bearing_before, bearing_after, location]
          properties:
            type: {type: string, enum: [depart, arrive, turn, continue, new name, end of road, fork, merge, on ramp, off ramp, roundabout, exit roundabout, notification]}
            modifier: {type: string, enum: [uturn, sharp right, right, slight right, straight, slight left, left, sharp left]}
            exit: {type: integer}
            bearing_before: {type: integer}
            bearing_after: {type: integer}
            location: {$ref: '#/components/schemas/OsrmLocation'}
        intersections:
          type: array
          items:
            type: object
            required: [location, bearings, entry]
            properties:
              location: {$ref: '#/components/schemas/OsrmLocation'}
              bearings: {type: array, items: {type: integer}}
              entry: {type: array, items: {type: boolean}}
              in: {type: integer}
              out: {type: integer}
    LatLon: {type: string, description: 'Latitude,longitude.', examples: ['43.73,7.42']}
    LonLat: {type: array, description: Longitude and latitude., minItems: 2, items: {type: number}}
    LatLons: {type: array, items: {$ref: '#/components/schemas/LatLon'}}
    LonLats: {type: array, items: {$ref: '#/components/schemas/LonLat'}}
    Headings: {type: array, description: 'Degrees clockwise from north: one for the start, or one for each point.', items: {type: number}}
    Texts: {type: array, items: {type: string}}
    Time:
      type: string
      description: ISO 8601, or epoch seconds or milliseconds. Without an offset it is local to `traffic.time_zone`.
      examples: ['2027-03-02T08:00']
    Version: {type: integer, format: int64, description: The version of the traffic. It rises with every change.}
    StopDurations:
      type: array
      description: The seconds spent at each point, at each via point, or as one value at every via point. The first point's begin at `departure_time`.
      items: {type: number, minimum: 0, maximum: 604800}
    Geometry:
      description: An encoded polyline of five decimals, or with `points_encoded=false` a GeoJSON LineString.
      oneOf: [{type: string}, {$ref: '#/components/schemas/LineString'}]
    LineString:
      type: object
      required: [type, coordinates]
      properties:
        type: {type: string}
        coordinates: {$ref: '#/components/schemas/LonLats'}
    Error:
      type: object
      required: [message]
      properties:
        message: {type: string}
        code: {type: integer, description: 'The HTTP status, given only if a parameter could not be parsed.'}
        hints: {type: array, items: {type: object}}
    WriteError:
      type: object
      required: [message, outcome]
      properties:
        message: {type: string}
        outcome: {type: string, enum: [unchanged, unknown], description: 'With `unknown`, the batch applies whole or not at all.'}
        hints: {type: array, items: {type: object}}

    Algorithm:
      type: string
      enum: [iga, exact, dijkstra, dijkstrabi, astar, astarbi, alternative_route, round_trip]
      description: '`iga`, the default on a traffic profile, is approximate. `exact` is optimal and faster. The others are GraphHopper''s own.'
    Details:
      type: array
      items: {type: string}
      description: >-
        GraphHopper's path details, and `signal_delay`, `congestion_delay` and `traffic_time` in milliseconds, `volume` in vehicles per
        hour, `volume_estimated` and `saturation`. `osm_way_id` needs no encoded value.
    IgaParameters:
      type: object
      description: What is left out comes from the server's configuration, or else from the preset.
      properties:
        iga.preset: {type: string, enum: [tuned, paper, sga], description: 'As shipped, tuned.'}
        iga.seed: {type: integer, format: int64, description: 'As shipped, 1.'}
        iga.population: {type: integer, minimum: 2, maximum: 500}
        iga.generations: {type: integer, minimum: 0, maximum: 1000}
        iga.idle_generations: {type: integer, minimum: 1, maximum: 1000, description: 'The search stops after this many generations without a better route.'}
        iga.crossover_rate: {type: number, minimum: 0, maximum: 1}
        iga.mutation_rate: {type: number, minimum: 0, maximum: 1}
        iga.vicinity: {type: integer, minimum: 1, maximum: 6}
        iga.steady_state: {type: boolean, description: 'As shipped, true.'}
        iga.trace: {type: boolean, description: 'As shipped, false.'}
        iga.trace_routes: {type: boolean, description: 'As shipped, false.'}
        iga.alternatives: {type: integer, minimum: 1, maximum: 5, description: 'As shipped, 1.'}
        iga.max_weight_factor: {type: number, minimum: 1, maximum: 3, description: 'As shipped, 1.25.'}
        iga.max_share_factor: {type: number, minimum: 0, maximum: 1, description: 'As shipped, 0.7.'}
        iga.current_route: {type: string, description: 'One of `iga.route_tokens`. It asks for re-guidance.'}
        iga.min_saving: {type: number, minimum: 0, maximum: 86400, description: 'The seconds that a change of route must save. As shipped, 60, or 20 with `vehicle_id`.'}
        iga.max_detour: {type: number, minimum: 0, maximum: 1, description: 'How much slower than the best known route a guided driver may be sent. As shipped, 0.1.'}
        iga.spreading.flow: {type: number, minimum: 0, maximum: 100, description: 'The factor on the surcharge for other guided drivers. As shipped, 1.'}
        iga.spreading.turn: {type: number, minimum: 0, maximum: 600, description: 'The seconds that a turn costs a guided driver. As shipped, 6.'}
    Routes:
      type: object
      required: [paths, hints]
      properties:
        paths: {type: array, items: {$ref: '#/components/schemas/RoutePath'}}
        hints: {$ref: '#/components/schemas/RouteHints'}
        info: {type: object}
    RoutePath:
      type: object
      description: A path as GraphHopper gives it.
      additionalProperties: true
      required: [time, distance, weight]
      properties:
        time: {type: integer, format: int64, description: 'Milliseconds in the traffic, without stops.'}
        distance: {type: number, description: Metres.}
        weight: {type: number}
        points: {$ref: '#/components/schemas/Geometry'}
        snapped_waypoints: {$ref: '#/components/schemas/Geometry'}
        bbox: {type: array, items: {type: number}, description: 'West, south, east, north.'}
        instructions:
          type: array
          items:
            type: object
            additionalProperties: true
            required: [text, sign, time, distance, interval]
            properties:
              text: {type: string}
              street_name: {type: string}
              sign: {type: integer}
              time: {type: integer, format: int64}
              distance: {type: number}
              interval: {type: array, items: {type: integer}, description: The indexes of the instruction's first and last point.}
        details: {type: object, description: 'By name, intervals of first point, last point and value.'}
    RouteHints:
      type: object
      properties:
        visited_nodes.sum: {type: integer}
        visited_nodes.average: {type: number}
        traffic.version: {$ref: '#/components/schemas/Version'}
        traffic.departure_time: {type: string, format: date-time}
        traffic.arrival_time: {type: string, format: date-time, description: 'The arrival of the first path, after the stops on the way.'}
        traffic.stop_times:
          type: array
          description: With stop durations, the arrival and the departure at each point of the first path.
          items: {type: array, minItems: 2, maxItems: 2, items: {type: string, format: date-time}}
        traffic.time_range:
          type: array
          description: With a learned file, for each path, the milliseconds between which 80% of such trips fall. It is wider on unlearned roads.
          items: {type: array, minItems: 2, maxItems: 2, items: {type: integer}}
        traffic.learned_share:
          type: array
          description: With a learned file, for each path, the share of its length that the learned times cover.
          items: {type: number, minimum: 0, maximum: 1}
        traffic.warning:
          type: string
          description: Names parameters that had no effect, such as `departure_time` on a stock profile, or `vehicle_id` without the right to write.
        iga.generations: {type: integer}
        iga.trace: {type: array, items: {$ref: '#/components/schemas/Generation'}}
        iga.trace_truncated: {type: boolean}
        iga.trace_routes: {$ref: '#/components/schemas/Texts'}
        iga.route_tokens: {$ref: '#/components/schemas/Texts'}
        iga.route_changed: {type: boolean}
        iga.reguidance: {type: string, enum: [kept, faster, closed, left_route, other_destination, other_graph]}
        iga.saving: {type: number, description: Seconds.}
        iga.detour: {type: number, description: 'With `vehicle_id`, the seconds by which the first path is slower than the best known.'}
    Generation:
      type: object
      required: [leg, generation, best, mean, size, distinct]
      properties:
        leg: {type: integer}
        generation: {type: integer}
        best: {type: number}
        mean: {type: number}
        size: {type: integer}
        distinct: {type: integer}
        routes: {type: array, items: {type: integer}, description: Indexes into `iga.trace_routes`.}

    MatrixArrays: {type: array, items: {type: string, enum: [times, distances, weights]}, default: [weights]}
    Curbsides: {type: array, items: {type: string, enum: [any, left, right, auto]}}
    CurbsideStrictness: {type: string, enum: [strict, soft], default: strict}
    Approximate: {type: boolean, default: false, description: 'Whether cells may be near the time of their best route, which makes a large matrix on time-dependent traffic faster.'}
    FailFast: {type: boolean, default: true, description: 'Whether a cell without a route is a 400, or null.'}
    MatrixRequest:
      type: object
      description: Give either `points`, or `from_points` and `to_points`. Hints and curbsides have one entry for each point. Without `from_` or `to_` they serve both sides, whose points must then be the same.
      required: [profile]
      properties:
        profile: {type: string}
        points: {$ref: '#/components/schemas/LonLats'}
        from_points: {$ref: '#/components/schemas/LonLats'}
        to_points: {$ref: '#/components/schemas/LonLats'}
        out_arrays: {$ref: '#/components/schemas/MatrixArrays'}
        departure_time: {$ref: '#/components/schemas/Time'}
        point_hints: {$ref: '#/components/schemas/Texts'}
        from_point_hints: {$ref: '#/components/schemas/Texts'}
        to_point_hints: {$ref: '#/components/schemas/Texts'}
        curbsides: {$ref: '#/components/schemas/Curbsides'}
        from_curbsides: {$ref: '#/components/schemas/Curbsides'}
        to_curbsides: {$ref: '#/components/schemas/Curbsides'}
        curbside_strictness: {$ref: '#/components/schemas/CurbsideStrictness'}
        snap_preventions: {$ref: '#/components/schemas/Texts'}
        approximate: {$ref: '#/components/schemas/Approximate'}
        fail_fast: {$ref: '#/components/schemas/FailFast'}
    Matrix:
      type: object
      required: [traffic_version]
      properties:
        times: {type: array, description: Seconds., items: {type: array, items: {type: [integer, 'null']}}}
        distances: {type: array, description: Metres., items: {type: array, items: {type: [integer, 'null']}}}
        weights: {type: array, items: {type: array, items: {type: [number, 'null']}}}
        traffic_version: {$ref: '#/components/schemas/Version'}
        hints:
          type: array
          description: Why cells are null.
          items:
            type: object
            required: [message]
            properties:
              message: {type: string}
              point_pairs: {type: array, items: {type: array, items: {type: integer}}}
              invalid_from_points: {type: array, items: {type: integer}}
              invalid_to_points: {type: array, items: {type: integer}}

    Comparison:
      type: object
      required: [profile, traffic_version, algorithms]
      properties:
        profile: {type: string}
        traffic_version: {$ref: '#/components/schemas/Version'}
        algorithms:
          type: object
          description: The results by algorithm. `blind` is the route of a stock profile.
          additionalProperties:
            type: object
            required: [points, distance, weight, time, gap, visited_nodes, search_ms]
            properties:
              points: {$ref: '#/components/schemas/Geometry'}
              distance: {type: number}
              weight: {type: number}
              time: {type: [integer, 'null'], description: Milliseconds in the traffic; null if the route uses a closed road.}
              gap: {type: [number, 'null'], description: 'Its weight divided by the lowest weight, minus 1. For `blind`, the same of its time.'}
              visited_nodes: {type: integer}
              search_ms: {type: number, description: 'The duration of a single search, so expect noise.'}

    Readings: {type: array, items: {$ref: '#/components/schemas/Reading'}}
    Reading:
      type: object
      description: A place, which is a way, two nodes, a point or a line, with values and the times at which they hold.
      properties:
        osm_way_id: {type: integer, format: int64}
        direction: {type: string, enum: [forward, backward, both]}
        from_node: {type: integer, format: int64}
        to_node: {type: integer, format: int64}
        lat: {type: number}
        lon: {type: number}
        x: {type: number, description: 'With `y` and the parameter `crs`, in place of `lon`.'}
        y: {type: number}
        heading: {oneOf: [{type: number}, {type: string}], description: 'Degrees clockwise from north, or a compass point.'}
        road: {type: string, description: The name or ref of the road that a point means.}
        line: {type: string, description: 'WKT, or an encoded polyline.'}
        volume: {type: number, minimum: 0, maximum: 100000, description: Vehicles per hour in each direction.}
        two_way_volume: {type: number, minimum: 0, maximum: 200000}
        daily_volume: {type: number, minimum: 0, maximum: 1000000}
        two_way_daily_volume: {type: number, minimum: 0, maximum: 2000000}
        occupancy: {type: number, minimum: 0, maximum: 100, description: 'The percentage of time for which a detector is covered.'}
        speed: {type: number, minimum: 0, maximum: 400, description: 'The measured speed in km/h. 0 closes the road.'}
        typical_speeds: {type: array, items: {type: number}, description: '168, 672 or 2,016 speeds from Sunday 00:00.'}
        delay: {type: number, minimum: 0, maximum: 86400, description: Seconds lost along a line.}
        closed: {type: boolean}
        capacity: {type: number, minimum: 1, maximum: 100000, description: Vehicles per hour.}
        cycle: {type: number, minimum: 1, maximum: 1000, description: Seconds.}
        green: {type: number, minimum: 1, maximum: 1000, description: Seconds.}
        ttl: {type: number, minimum: 0.001, maximum: 315360000, description: Seconds until the reading expires.}
        valid_from: {$ref: '#/components/schemas/Time'}
        valid_until: {$ref: '#/components/schemas/Time'}
        days: {type: string, examples: [Mo-Fr]}
        hours: {type: string, examples: ['07:00-09:30']}
        hour: {type: integer, minimum: 0, maximum: 23}
    UpdateReport:
      type: object
      required: [version, applied, unmatched, warnings]
      properties:
        version: {$ref: '#/components/schemas/Version'}
        applied: {type: integer, description: The rows that matched a road.}
        unmatched:
          type: array
          description: The first 10,000 rows that matched no road.
          items:
            type: object
            required: [line, reason]
            properties:
              line: {type: integer}
              reason: {type: string}
        warnings: {$ref: '#/components/schemas/Texts'}
        shapes:
          type: array
          items:
            type: object
            required: [line, matched, remark, polylines]
            properties:
              line: {type: integer}
              matched: {type: boolean}
              remark: {type: string}
              polylines: {$ref: '#/components/schemas/Texts'}
    Status:
      type: object
      required: [version, readings, baseline_readings, links, links_with_traffic, signals, guide_fresh, newest_reading, file_error,
                 learned_links, learned_error, estimated_links, drivers, needs_token, feeds, kafka]
      properties:
        version: {$ref: '#/components/schemas/Version'}
        readings: {type: integer, description: The received readings that are in force.}
        baseline_readings: {type: integer, description: The readings of `traffic.file` that are in force.}
        links: {type: integer, description: The directed links that a car may drive.}
        links_with_traffic: {type: integer}
        signals: {type: integer, description: Signalled junctions and crossings.}
        guide_fresh: {type: boolean, description: 'False while the heuristic and the hierarchy are rebuilt after a change, which makes searches slower.'}
        newest_reading: {type: [string, 'null'], format: date-time}
        file_error: {type: [string, 'null'], description: Why the current content of `traffic.file` is not in use.}
        learned_links: {type: integer, description: The links that have a time from `traffic.learned`.}
        learned_error: {type: [string, 'null']}
        estimated_links: {type: integer, description: The links whose volume is an estimate.}
        drivers: {type: integer, description: The guided drivers that this server remembers.}
        needs_token: {type: boolean}
        feeds: {type: array, items: {$ref: '#/components/schemas/FeedStatus'}}
        kafka: {oneOf: [{$ref: '#/components/schemas/KafkaStatus'}, {type: 'null'}]}
    FeedStatus:
      type: object
      required: [name, age_seconds, applied, unmatched, failures, last_error]
      properties:
        name: {type: string}
        age_seconds: {type: [integer, 'null'], description: Seconds since the feed's last successful poll.}
        applied: {type: integer}
        unmatched: {type: integer}
        failures: {type: integer, description: The polls in a row that failed.}
        last_error: {type: [string, 'null']}
    KafkaStatus:
      type: object
      required: [topic, connected, lag_records, lag_seconds, topic_records, error]
      properties:
        topic: {type: string}
        connected: {type: boolean}
        lag_records: {type: integer, format: int64}
        lag_seconds: {type: number, description: For how long the replica may have been missing writes.}
        topic_records: {type: integer, format: int64}
        error: {type: [string, 'null']}

    MapOverview:
      type: object
      required: [profile, bbox, time_zone, example, example_time]
      properties:
        profile: {type: string}
        bbox: {type: array, items: {type: number}, description: 'West, south, east, north.'}
        time_zone: {type: string}
        example: {type: array, items: {type: array, items: {type: number}}, description: The points of an example trip as latitude and longitude.}
        example_time: {type: string, description: 'A rush hour in local time, or empty where the traffic has no week.'}
    Level: {type: string, enum: [free, busy, heavy, jammed, closed]}
    Basis: {type: string, enum: [volume, speed, learned], description: 'What a level follows from: the saturation, a measured speed, or the learned time.'}
    Area:
      type: object
      required: [version, learned, roads, signals]
      properties:
        version: {$ref: '#/components/schemas/Version'}
        learned: {type: boolean, description: Whether a learned file is served.}
        roads:
          type: array
          items:
            type: object
            required: [level, basis, rank, unlearned, lines]
            properties:
              level: {$ref: '#/components/schemas/Level'}
              basis: {$ref: '#/components/schemas/Basis'}
              rank: {type: integer, description: Higher for a more important road class.}
              unlearned: {type: boolean, description: Whether a learned file is served that covers neither direction.}
              lines: {$ref: '#/components/schemas/Texts'}
        signals: {type: array, items: {type: array, items: {type: number}}, description: 'Latitude, longitude, and 1 for a junction or 0 for a crossing.'}
    Road:
      type: object
      required: [osm_way_id, name, kind, sides, hours]
      properties:
        osm_way_id: {type: integer, format: int64}
        name: {type: string}
        kind: {type: string}
        hours:
          type: array
          description: The conditional tags of the way, of its barriers, and of the turn restrictions from it.
          items:
            type: object
            required: [key, value, understood]
            properties:
              key: {type: string}
              value: {type: string}
              understood: {type: boolean, description: 'Whether all its conditions are followed, apart from holidays.'}
        sides:
          type: array
          items:
            type: object
            required: [direction, heading, lanes, capacity, volume, estimated, occupancy, level, cycle, green, basis, measured_speed, speed_limit, local_only, unlearned, learned]
            properties:
              direction: {type: string, enum: [forward, backward]}
              heading: {type: number}
              lanes: {type: number}
              capacity: {type: number}
              volume: {type: number}
              estimated: {type: boolean}
              occupancy: {type: [number, 'null']}
              level: {$ref: '#/components/schemas/Level'}
              cycle: {type: [number, 'null']}
              green: {type: [number, 'null']}
              basis: {$ref: '#/components/schemas/Basis'}
              measured_speed: {type: [number, 'null'], description: In km/h.}
              speed_limit: {type: [number, 'null'], description: 'In km/h, while a conditional tag gives one.'}
              local_only: {type: boolean, description: Whether conditional tags keep through traffic out at the departure.}
              unlearned: {type: boolean, description: Whether a learned file is served that does not cover this direction.}
              learned:
                type: [object, 'null']
                description: Null unless a learned file covers this direction. Speeds are in km/h, without the wait.
                required: [speed, wait_seconds, speeds]
                properties:
                  speed: {type: number}
                  wait_seconds: {type: number}
                  speeds: {type: array, items: {type: number}, description: At each half hour of the departure's local day.}

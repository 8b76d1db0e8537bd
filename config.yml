# Every key is described in docs/configuration.md.
graphhopper:
  datareader.file: osm-samples/monaco.osm.pbf
  graph.location: graph-cache
  graph.encoded_values: car_access, car_average_speed
  import.osm.ignored_highways: footway,construction,cycleway,path,steps,pedestrian,bridleway,corridor,platform
  profiles:
    # Stock GraphHopper, blind to traffic, for comparison.
    - name: car
      turn_costs: {vehicle_types: [motorcar, motor_vehicle], u_turn_costs: 60}
      custom_model:
        distance_influence: 0
        priority: [{if: "!car_access", multiply_by: "0"}]
        speed: [{if: "true", limit_to: car_average_speed}]
    # The same car. The traffic section below gives it the cost model and the IGA.
    - name: car_iga
      turn_costs: {vehicle_types: [motorcar, motor_vehicle], u_turn_costs: 60}
      custom_model:
        distance_influence: 0
        priority: [{if: "!car_access", multiply_by: "0"}]
        speed: [{if: "true", limit_to: car_average_speed}]
  profiles_lm: [{profile: car}, {profile: car_iga}]

traffic:
  profiles: [car_iga]
  file: osm-samples/monaco-week.csv
  # Of the map. Weekly readings, and times without an offset, are in this zone.
  time_zone: Europe/Monaco
  store: traffic.db
  # Replicas share their readings on Kafka instead; see docs/replicas.md.
  kafka:
    bootstrap_servers:
  # Without a token, traffic can be changed only from this machine.
  token:

iga:
  preset: tuned

server:
  application_connectors:
    - {type: http, bind_host: localhost, port: 8989}
  admin_connectors:
    - {type: http, bind_host: localhost, port: 8990}
  request_log:
    appenders: []

logging:
  level: WARN
  loggers:
    io.igaroute: INFO
    org.apache.kafka: ERROR
    com.graphhopper.osm_warnings: ERROR
    com.graphhopper.reader.osm.WaySegmentParser: ERROR
    org.glassfish.jersey.internal.inject.Providers: ERROR
  appenders:
    - type: console
      log_format: "%d{HH:mm:ss} %-5level %msg%n"

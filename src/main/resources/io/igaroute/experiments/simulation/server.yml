# The server of a simulation: the profiles of config.yml, on the simulated streets, with no traffic of its own.
graphhopper:
  datareader.file: set by the simulation
  graph.location: graph-cache
  graph.encoded_values: car_access, car_average_speed
  import.osm.ignored_highways: ''
  # Routes must keep every node, to be laid onto SUMO's streets.
  routing.way_point_max_distance: 0
  prepare.min_network_size: 0
  profiles:
    - name: car
      turn_costs: {vehicle_types: [motorcar, motor_vehicle], u_turn_costs: 60}
      custom_model:
        distance_influence: 0
        priority: [{if: "!car_access", multiply_by: "0"}]
        speed: [{if: "true", limit_to: car_average_speed}]
    - name: car_iga
      turn_costs: {vehicle_types: [motorcar, motor_vehicle], u_turn_costs: 60}
      custom_model:
        distance_influence: 0
        priority: [{if: "!car_access", multiply_by: "0"}]
        speed: [{if: "true", limit_to: car_average_speed}]
  profiles_lm: [{profile: car}]

traffic:
  profiles: [car_iga]

iga:
  preset: tuned

server:
  application_connectors:
    - {type: http, bind_host: localhost, port: 0}
  admin_connectors:
    - {type: http, bind_host: localhost, port: 0}
  request_log:
    appenders: []

logging:
  level: WARN
  loggers:
    io.igaroute: INFO
  appenders:
    - type: console
      log_format: "%d{HH:mm:ss} %-5level %msg%n"

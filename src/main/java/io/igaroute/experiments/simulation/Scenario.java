package io.igaroute.experiments.simulation;

import java.util.List;
import java.util.Map;

/**
 * What all strategies share at one load and seed.
 *
 * @param stockRoutes every trip in the order of departure, with stock GraphHopper's route
 * @param endSeconds when a run ends, whether or not all have arrived
 */
record Scenario(
        StreetNetwork network,
        RouteMapper mapper,
        Map<Demand.Trip, List<Street>> stockRoutes,
        int seed,
        int endSeconds) {}

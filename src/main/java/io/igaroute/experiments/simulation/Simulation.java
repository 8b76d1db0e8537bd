package io.igaroute.experiments.simulation;

import static java.util.Objects.requireNonNull;

import io.igaroute.experiments.sumo.Traci;
import io.igaroute.experiments.sumo.XmlElement;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Collectors;

/** One run of the closed loop: one demand in SUMO, under one strategy. */
final class Simulation {
    /** Drivers who are due ask for their routes at the start of each step. */
    private static final int STEP_SECONDS = 5;

    /** The deceleration of SUMO's default car, in m/s². */
    private static final double BRAKING = 4.5;

    private static final String ROUTES = "trips.rou.xml";
    private static final String TRIP_INFO = "tripinfo.xml";

    /** A driver's next request, at a second of the run. */
    private record Request(int due, int order, Driver driver) {}

    private final Scenario scenario;
    private final Strategy strategy;
    private final RoutingServer server;
    private final Path folder;
    private final Map<String, Driver> drivers = new LinkedHashMap<>();
    private final Queue<Request> requests =
            new PriorityQueue<>(Comparator.comparingInt(Request::due).thenComparingInt(Request::order));

    Simulation(Scenario scenario, Strategy strategy, RoutingServer server, Path folder) throws IOException {
        this.scenario = scenario;
        this.strategy = strategy;
        this.server = server;
        this.folder = Files.createDirectories(folder);
        scenario.stockRoutes().forEach((trip, route) -> {
            Driver driver = new Driver(trip, strategy.guides(trip), route);
            if (driver.guided && strategy.usesServer()) {
                requests.add(new Request(trip.departure(), drivers.size(), driver));
            }
            drivers.put(trip.id(), driver);
        });
    }

    /** @param minuteDone is called once for each minute up to the scenario's end, even if all have arrived before */
    RunResult run(Runnable minuteDone) throws IOException {
        writeRoutes();
        Sensors sensors = new Sensors(scenario.network(), strategy.source(), folder);
        server.reset();
        int unmatchedRows = 0;
        try (Traci sumo = new Traci(folder, arguments())) {
            int underWay = drivers.size();
            for (int now = 0; now < scenario.endSeconds(); now += STEP_SECONDS) {
                if (underWay > 0) {
                    if (now > 0 && now % Sensors.PERIOD_SECONDS == 0 && sensors.report()) {
                        unmatchedRows = Math.max(unmatchedRows, server.replaceTraffic(sensors.readings()));
                    }
                    underWay -= step(sumo, now);
                }
                if (now % 60 == 0) minuteDone.run();
                if (Thread.interrupted()) throw new InterruptedIOException();
            }
            sumo.finish();
        }
        readTripTimes();
        return RunResult.of(scenario, strategy, List.copyOf(drivers.values()), unmatchedRows);
    }

    /** Guides the drivers who are due, simulates one step, and returns how many arrived in it. */
    private int step(Traci sumo, int now) throws IOException {
        while (!requests.isEmpty() && requests.element().due() < now + STEP_SECONDS) {
            Request request = requests.remove();
            if (request.driver().arrived) continue;
            guide(sumo, request.driver(), request.due() == request.driver().trip.departure());
            if (strategy.rerouteSeconds() > 0) {
                requests.add(new Request(request.due() + strategy.rerouteSeconds(), request.order(), request.driver()));
            }
        }
        sumo.advanceTo(now + STEP_SECONDS);
        for (String id : sumo.teleported()) driver(id).teleported = true;
        List<String> arrived = sumo.arrived();
        for (String id : arrived) driver(id).arrived = true;
        return arrived.size();
    }

    private void guide(Traci sumo, Driver driver, boolean first) throws IOException {
        Traci.Vehicle vehicle = sumo.vehicle(driver.trip.id());
        boolean inserted = vehicle.routeIndex() >= 0;
        if (inserted && vehicle.road().isEmpty()) return;
        int present = Math.max(0, vehicle.routeIndex());
        // As with SUMO's device, a driver who is in a junction or cannot stop before it is guided from the next street.
        double left = driver.route.get(present).meters - vehicle.meters();
        boolean committed = inserted
                && (vehicle.road().startsWith(":") || left < vehicle.speed() * vehicle.speed() / (2 * BRAKING));
        int start = committed ? present + 1 : present;
        if (start >= driver.route.size() - 1) return;
        Street origin = driver.route.get(start);
        Street.Spot from = inserted && !committed ? origin.at(vehicle.meters() / origin.meters) : origin.middle();
        RoutingServer.Answer answer = server.route(
                        from, driver.trip.destination().middle(), parameters(driver))
                .orElse(null);
        if (answer == null) {
            driver.diverted = true;
            return;
        }
        driver.token = answer.hints().at("/iga.route_tokens/0").asText();
        double detour = answer.hints().path("iga.detour").asDouble();
        if (first) driver.detour = detour / Math.max(1, answer.seconds() - detour);
        RouteMapper.Mapped mapped = scenario.mapper().map(origin, answer.points(), driver.trip.destination());
        driver.diverted |= mapped.diverted();
        List<Street> ahead = driver.route.subList(start, driver.route.size());
        if (ahead.equals(mapped.streets())) return;
        if (!first) driver.changes++;
        ahead.clear();
        driver.route.addAll(mapped.streets());
        sumo.setRoute(
                driver.trip.id(),
                driver.route.stream().skip(present).map(street -> street.id).toList());
    }

    private Map<String, String> parameters(Driver driver) {
        Map<String, String> parameters = new HashMap<>(Map.of("profile", "car_iga"));
        if (strategy.sendsVehicleId()) parameters.put("vehicle_id", driver.trip.id());
        if (strategy.sendsCurrentRoute() && !driver.token.isEmpty()) parameters.put("iga.current_route", driver.token);
        parameters.putAll(strategy.parameters());
        return parameters;
    }

    private Driver driver(String id) {
        return requireNonNull(drivers.get(id), id);
    }

    private void writeRoutes() throws IOException {
        List<String> lines = new ArrayList<>(List.of("<routes>"));
        for (Driver driver : drivers.values()) {
            boolean hasDevice = driver.guided && strategy.source() == Strategy.Source.SUMO;
            lines.add("<vehicle id='" + driver.trip.id() + "' depart='" + driver.trip.departure()
                    + "' departLane='best' departPos='random_free' arrivalPos='" + driver.trip.destination().meters / 2
                    + "'><route edges='"
                    + driver.route.stream().map(street -> street.id).collect(Collectors.joining(" ")) + "'/>"
                    + (hasDevice ? "<param key='has.rerouting.device' value='true'/>" : "") + "</vehicle>");
        }
        lines.add("</routes>");
        Files.write(folder.resolve(ROUTES), lines);
    }

    private List<String> arguments() {
        List<String> arguments = new ArrayList<>(List.of(
                "--net-file=" + scenario.network().netFile,
                "--route-files=" + ROUTES,
                "--route-steps=0",
                "--additional-files=" + Sensors.DEFINITIONS,
                "--tripinfo-output=" + TRIP_INFO,
                "--tripinfo-output.write-unfinished",
                "--seed=" + scenario.seed(),
                "--no-step-log",
                // The device then finds the same routes sooner.
                "--routing-algorithm=astar",
                "--no-warnings",
                "--device.rerouting.period=" + strategy.rerouteSeconds()));
        if (strategy.rerouteSeconds() > 0) arguments.add("--device.rerouting.pre-period=" + strategy.rerouteSeconds());
        return arguments;
    }

    private void readTripTimes() throws IOException {
        for (Driver driver : drivers.values()) driver.seconds = scenario.endSeconds() - driver.trip.departure();
        XmlElement.forEach(folder.resolve(TRIP_INFO), element -> {
            if (!element.name().equals("tripinfo")) return;
            Driver driver = driver(element.text("id"));
            driver.meters = element.number("routeLength");
            if (driver.arrived) driver.seconds = element.number("arrival") - driver.trip.departure();
        });
    }
}

package io.igaroute.experiments.signal;

import io.igaroute.experiments.sumo.SumoProcess;
import io.igaroute.experiments.sumo.XmlElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Independent approaches side by side in one SUMO network, driven by SUMO's default cars. */
final class Simulation implements AutoCloseable {
    private static final int EXIT_METERS = 100;
    private static final int SPACING_METERS = 50;

    private record Vehicle(int approach, int index, int departure) {}

    private final List<Approach> approaches;
    private final int seed;
    private final Path folder = Files.createTempDirectory("iga-signal");

    Simulation(List<Approach> approaches, int seed) throws IOException {
        this.approaches = approaches;
        this.seed = seed;
    }

    /** For each approach, the second at which each of its vehicles leaves the road behind the signal. */
    List<double[]> exitTimes() throws IOException {
        return drive(false, "arrival");
    }

    /** For each approach, the seconds for which each of the same drivers is on the road if the signals are off. */
    List<double[]> drivingTimesWithoutSignals() throws IOException {
        return drive(true, "duration");
    }

    /** Runs SUMO, and returns one attribute of each vehicle's {@code tripinfo}. */
    private List<double[]> drive(boolean signalsOff, String attribute) throws IOException {
        if (!Files.exists(folder.resolve("net.xml"))) {
            buildNetwork();
            writeVehicles();
        }
        // With no end time and no teleports, SUMO runs until every vehicle has driven its whole trip.
        run(
                "sumo",
                "--net-file net.xml --additional-files signals.xml --route-files routes.xml --tripinfo-output trips.xml"
                        + " --time-to-teleport -1 --collision.action warn --no-step-log --seed " + seed
                        + " --tls.all-off " + signalsOff);
        List<double[]> values = approaches.stream()
                .map(approach -> new double[approach.departures().size()])
                .toList();
        int[] finished = {0};
        XmlElement.forEach(folder.resolve("trips.xml"), element -> {
            if (!element.name().equals("tripinfo")) return;
            String[] id = element.text("id").split("_", 2);
            values.get(Integer.parseInt(id[0]))[Integer.parseInt(id[1])] = element.number(attribute);
            finished[0]++;
        });
        int vehicles = values.stream().mapToInt(times -> times.length).sum();
        if (finished[0] != vehicles) {
            throw new IOException("SUMO finished only " + finished[0] + " of " + vehicles + " trips");
        }
        return values;
    }

    private void buildNetwork() throws IOException {
        List<String> nodes = new ArrayList<>();
        List<String> edges = new ArrayList<>();
        List<String> signals = new ArrayList<>();
        for (int i = 0; i < approaches.size(); i++) {
            Approach approach = approaches.get(i);
            int lanes = approach.lanes();
            int y = i * SPACING_METERS;
            nodes.add(format("<node id='start%d' x='%d' y='%d'/>", i, -approach.meters(), y));
            nodes.add(format("<node id='signal%d' x='0' y='%d' type='traffic_light'/>", i, y));
            nodes.add(format("<node id='end%d' x='%d' y='%d'/>", i, EXIT_METERS, y));
            String road = format("numLanes='%d' speed='%.2f'", lanes, Approach.METERS_PER_SECOND);
            edges.add(format("<edge id='in%d' from='start%d' to='signal%d' %s/>", i, i, i, road));
            edges.add(format("<edge id='out%d' from='signal%d' to='end%d' %s/>", i, i, i, road));
            signals.add(format(
                    "<tlLogic id='signal%d' type='static' programID='fixed' offset='0'>%s%s%s</tlLogic>",
                    i,
                    phase(approach.green(), "G", lanes),
                    phase(Approach.YELLOW, "y", lanes),
                    phase(approach.red(), "r", lanes)));
        }
        write("nodes", nodes, "nodes.xml");
        write("edges", edges, "edges.xml");
        write("additional", signals, "signals.xml");
        run("netconvert", "--node-files nodes.xml --edge-files edges.xml --output-file net.xml");
    }

    private static String phase(int seconds, String colour, int lanes) {
        return format("<phase duration='%d' state='%s'/>", seconds, colour.repeat(lanes));
    }

    private void writeVehicles() throws IOException {
        List<String> lines = new ArrayList<>();
        List<Vehicle> vehicles = new ArrayList<>();
        for (int i = 0; i < approaches.size(); i++) {
            lines.add(format("<route id='route%d' edges='in%d out%d'/>", i, i, i));
            List<Integer> departures = approaches.get(i).departures();
            for (int j = 0; j < departures.size(); j++) vehicles.add(new Vehicle(i, j, departures.get(j)));
        }
        // SUMO skips a vehicle that departs before the one above it in the file.
        vehicles.sort(Comparator.comparingInt(Vehicle::departure));
        for (Vehicle vehicle : vehicles) {
            lines.add(format(
                    "<vehicle id='%d_%d' route='route%d' depart='%d' departLane='free' departSpeed='max'/>",
                    vehicle.approach(), vehicle.index(), vehicle.approach(), vehicle.departure()));
        }
        write("routes", lines, "routes.xml");
    }

    private void write(String root, List<String> elements, String file) throws IOException {
        Files.writeString(folder.resolve(file), format("<%s>%n%s%n</%s>%n", root, String.join("\n", elements), root));
    }

    private void run(String program, String arguments) throws IOException {
        SumoProcess.run(folder, program, List.of(arguments.split(" ")));
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) Files.delete(file);
        }
        Files.delete(folder);
    }
}

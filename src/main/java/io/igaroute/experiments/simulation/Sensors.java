package io.igaroute.experiments.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.igaroute.experiments.simulation.Strategy.Source;
import io.igaroute.experiments.sumo.XmlElement;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a feed or a city's detectors would report each minute, as means of the last five. A feed has the space-mean
 * speed of each street that a vehicle was on, as a line. Detectors are induction loops in the middle of each street,
 * given by their position and heading.
 */
final class Sensors {
    static final int PERIOD_SECONDS = 60;
    static final String DEFINITIONS = "sensors.add.xml";
    private static final String OUTPUT = "sensors.xml";
    private static final int WINDOW_PERIODS = 5;

    /** A street that is shorter than this lies within a junction, and has no loops. */
    private static final double MIN_LOOP_STREET_METERS = 10;

    /** In km/h. Feeds report a standstill as a crawl, since a speed of 0 closes the road. */
    private static final double MIN_SPEED = 1;

    /** The sums of one street over some periods. */
    private record Totals(double vehicleSeconds, double vehicleMeters, double vehicles, double occupancy) {
        Totals plus(Totals other) {
            return new Totals(
                    vehicleSeconds + other.vehicleSeconds,
                    vehicleMeters + other.vehicleMeters,
                    vehicles + other.vehicles,
                    occupancy + other.occupancy);
        }
    }

    private static final Totals NOTHING = new Totals(0, 0, 0, 0);

    private final StreetNetwork network;
    private final Source source;
    private final Path output;
    private final Deque<Map<Street, Totals>> window = new ArrayDeque<>();
    private long bytesRead;

    /** Writes the definitions for SUMO into the folder of its run. */
    Sensors(StreetNetwork network, Source source, Path folder) throws IOException {
        this.network = network;
        this.source = source;
        output = folder.resolve(OUTPUT);
        StringBuilder xml = new StringBuilder("<additional>\n");
        String written = "period='" + PERIOD_SECONDS + "' file='" + OUTPUT + "'";
        if (source == Source.SPEEDS) {
            xml.append("<edgeData id='feed' excludeEmpty='true' writeAttributes='sampledSeconds speed' " + written
                    + "/>\n");
        }
        for (Street street : network.streets()) {
            for (int lane = 0; hasLoops(street) && lane < street.lanes; lane++) {
                String id = street.id + "_" + lane;
                xml.append("<inductionLoop id='" + id + "' lane='" + id + "' pos='" + street.meters / 2 + "' " + written
                        + "/>\n");
            }
        }
        if (hasLoops()) {
            // SUMO does not flush the output of loops, but does that of edge data, so some follow in the same file.
            xml.append("<edgeData id='flush' edges='"
                    + network.streets().iterator().next().id + "' writeAttributes='left' " + written + "/>\n");
        }
        Files.writeString(folder.resolve(DEFINITIONS), xml.append("</additional>\n"));
    }

    boolean report() {
        return source == Source.SPEEDS || hasLoops();
    }

    private boolean hasLoops() {
        return source == Source.COUNTS || source == Source.OCCUPANCY;
    }

    private boolean hasLoops(Street street) {
        return hasLoops() && street.meters >= MIN_LOOP_STREET_METERS;
    }

    /** The readings as CSV. It must be called once at the end of each period. */
    String readings() throws IOException {
        window.add(lastPeriod());
        if (window.size() > WINDOW_PERIODS) window.remove();
        StringBuilder csv = new StringBuilder(source == Source.SPEEDS ? "line,speed" : "lat,lon,heading,volume");
        csv.append(source == Source.OCCUPANCY ? ",occupancy\n" : "\n");
        for (Street street : network.streets()) {
            Totals totals = NOTHING;
            for (Map<Street, Totals> period : window) totals = totals.plus(period.getOrDefault(street, NOTHING));
            if (hasLoops(street)) {
                Street.Spot loop = street.middle();
                csv.append(loop.position() + "," + loop.heading() + ",");
                csv.append(Math.round(totals.vehicles() * 3600 / (PERIOD_SECONDS * window.size())));
                if (source == Source.OCCUPANCY) {
                    csv.append("," + tenths(Math.min(100, totals.occupancy() / window.size())));
                }
                csv.append('\n');
            } else if (source == Source.SPEEDS && totals.vehicleSeconds() > 0) {
                double speed = Math.max(MIN_SPEED, 3.6 * totals.vehicleMeters() / totals.vehicleSeconds());
                csv.append(street.line.stream()
                        .map(point -> point.lon() + " " + point.lat())
                        .collect(Collectors.joining(",", "\"LINESTRING(", ")\"," + tenths(speed) + "\n")));
            }
        }
        return csv.toString();
    }

    private static double tenths(double value) {
        return Math.round(10 * value) / 10.0;
    }

    /** Reads what SUMO has appended to its output, which it flushes at the end of each period. */
    private Map<Street, Totals> lastPeriod() throws IOException {
        String appended;
        try (InputStream in = Files.newInputStream(output)) {
            in.skipNBytes(bytesRead);
            byte[] bytes = in.readAllBytes();
            bytesRead += bytes.length;
            appended = new String(bytes, UTF_8);
        }
        String xml = "<period>" + appended.substring(appended.indexOf("<interval")) + "</period>";
        Map<Street, Totals> totals = new HashMap<>();
        XmlElement.forEach(new ByteArrayInputStream(xml.getBytes(UTF_8)), element -> {
            String id = element.text("id");
            if (element.name().equals("edge") && element.number("speed") >= 0) {
                double seconds = element.number("sampledSeconds");
                totals.put(network.street(id), new Totals(seconds, seconds * element.number("speed"), 0, 0));
            } else if (element.number("nVehContrib") >= 0) {
                Street street = network.street(id.substring(0, id.lastIndexOf('_')));
                double occupancy = element.number("occupancy") / street.lanes;
                totals.merge(street, new Totals(0, 0, element.number("nVehContrib"), occupancy), Totals::plus);
            }
        });
        return totals;
    }
}

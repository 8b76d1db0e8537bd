package io.igaroute.server;

import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Sketch;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A town for the tests of OSRM's API. Its four parts have no roads between them. */
final class OsrmMap {
    private static final String ONE_WAY = "highway=primary;oneway=yes";

    static final Sketch SKETCH = new Sketch()
            // A block, with a tail to the west and a T to the east.
            .way("highway=residential;name=Main", "-300,0 0,0 500,0 1000,0")
            .way("highway=residential;name=North", "0,0 0,300 1000,300 1000,0")
            .way("highway=residential;name=High;ref=B 1", "1000,0 1500,0")
            .way("highway=residential;name=Cross", "1500,-400 1500,0 1500,400")
            .nodes("highway=traffic_signals", "500,0")
            // A roundabout, whose southern road only leads in, beside a service road that counts as no exit.
            .way("highway=primary;junction=roundabout", "0,1980 20,2000 0,2020 -20,2000 0,1980")
            .way("highway=primary;name=West", "-500,2000 -20,2000")
            .way(ONE_WAY + ";name=South", "0,1500 0,1980")
            .way("highway=primary;name=East", "20,2000 500,2000")
            .way("highway=primary;name=Up", "0,2020 0,2500")
            .way("highway=service", "0,1980 200,1800")
            // A motorway with its ramps, beside a slow road.
            .way("highway=residential;name=Slow", "-400,-2000 0,-2000 3000,-2000 3400,-2000")
            .way("highway=motorway;name=Fast", "-400,-1900 400,-1900 2600,-1900 3400,-1900")
            .way("highway=motorway_link;oneway=yes", "0,-2000 100,-1920 400,-1900")
            .way("highway=motorway_link;oneway=yes;destination=Town", "2600,-1900 2900,-1920 3000,-2000")
            // A fork, and a ferry.
            .way("highway=primary;name=Stem", "0,-3500 500,-3500")
            .way("highway=primary;name=Left", "500,-3500 1000,-3400")
            .way("highway=primary;name=Right", "500,-3500 1000,-3600")
            .way("route=ferry;motorcar=yes;name=Boat", "1000,-3600 1500,-3700")
            .way("highway=primary;name=Quay", "1500,-3700 2000,-3800");

    private OsrmMap() {}

    /** The path of a request, for places in the sketch's metres. */
    static String path(String service, String places) {
        return Stream.of(places.split(" "))
                .map(Sketch::at)
                .map(OsrmMap::lonLat)
                .collect(Collectors.joining(";", "/" + service + "/v1/driving/", ""));
    }

    private static String lonLat(GHPoint point) {
        return String.format(Locale.ROOT, "%.7f,%.7f", point.lon, point.lat);
    }
}

package io.igaroute.learning;

import com.graphhopper.GraphHopper;
import com.graphhopper.util.DistanceCalcEarth;
import com.graphhopper.util.shapes.BBox;
import io.igaroute.learning.logs.Fix;
import io.igaroute.report.ResultTable;
import io.igaroute.report.Sample;
import io.igaroute.util.LocalProjection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A map of prediction errors, drawn over the roads. Each trip counts for the grid squares in which it starts and ends. */
final class ErrorMap {
    private static final int MIN_TRIPS = 10;
    private static final int TRIPS_PER_SQUARE = 12;
    private static final int MAX_ACROSS = 24;
    private static final int WORST_SQUARES_LISTED = 8;
    private static final int MAX_ROAD_CHARS = 400_000;
    /** The height of the strip below the map that holds the scale bar and the legend. */
    private static final int KEY_HEIGHT = 76;

    private record Square(int column, int row) {}

    private record Figures(int trips, Accuracy.Errors errors) {}

    private final Map<Square, Figures> squares = new HashMap<>();
    private final double west;
    private final double north;
    private final double latStep;
    private final double lonStep;

    ErrorMap(List<Outcome> outcomes, ToDoubleFunction<Outcome> predicted) {
        List<Fix> ends = outcomes.stream()
                .flatMap(outcome ->
                        Stream.of(outcome.trip().start(), outcome.trip().end()))
                .toList();
        Sample lats = Sample.of(ends, Fix::lat);
        Sample lons = Sample.of(ends, Fix::lon);
        west = lons.quantile(0.005);
        north = lats.quantile(0.995);
        double lonScale = LocalProjection.lonScale(north);
        double span = Math.max(0.001, Math.max(north - lats.quantile(0.005), lonScale * (lons.quantile(0.995) - west)));
        latStep = span / Math.max(2, Math.min(MAX_ACROSS, Math.sqrt((double) ends.size() / TRIPS_PER_SQUARE)));
        lonStep = latStep / lonScale;
        Map<Square, List<Outcome>> bySquare = new HashMap<>();
        for (Outcome outcome : outcomes) {
            Stream.of(outcome.trip().start(), outcome.trip().end())
                    .map(end -> new Square((int) Math.floor((end.lon() - west) / lonStep), (int)
                            Math.floor((north - end.lat()) / latStep)))
                    .distinct()
                    .filter(square -> square.column() >= 0 && square.row() >= 0)
                    .forEach(square -> bySquare.computeIfAbsent(square, unused -> new ArrayList<>())
                            .add(outcome));
        }
        bySquare.forEach((square, within) -> {
            if (within.size() >= MIN_TRIPS) {
                squares.put(square, new Figures(within.size(), Accuracy.Errors.of(within, predicted)));
            }
        });
    }

    boolean isEmpty() {
        return squares.isEmpty();
    }

    /** What the squares are, or why there are none. */
    String explanation() {
        long meters = Math.round(latStep * DistanceCalcEarth.METERS_PER_DEGREE / 10) * 10;
        return isEmpty()
                ? "There is no map, because no square of " + meters + " m has " + MIN_TRIPS + " trips."
                : "Each square is " + meters
                        + " m wide, and stands for the trips that start or end in it. One with fewer than " + MIN_TRIPS
                        + " trips is left blank. North is up.";
    }

    /** The maps of the median error and of the bias, as SVG by caption. The second refers to the roads of the first. */
    Map<String, String> figures(GraphHopper hopper) {
        BBox box = BBox.createInverse(false);
        for (Square square : squares.keySet()) {
            box.update(lat(square.row()), lon(square.column()));
            box.update(lat(square.row() + 1), lon(square.column() + 1));
        }
        MapFrame frame = MapFrame.around(box, latStep * DistanceCalcEarth.METERS_PER_DEGREE / 2);
        String roads = "<g id='roads' class='roads'>" + RoadDrawing.of(hopper, frame, MAX_ROAD_CHARS) + "</g>";
        Map<String, String> figures = new LinkedHashMap<>();
        figures.put(
                "Median error: darker is worse.", draw(frame, roads, Accuracy.Errors::medianError, ColourScale.ERROR));
        figures.put(
                "Bias: blue is predicted too short, orange too long.",
                draw(frame, "<use href='#roads'/>", Accuracy.Errors::bias, ColourScale.BIAS));
        return figures;
    }

    private String draw(MapFrame frame, String roads, ToDoubleFunction<Accuracy.Errors> measure, ColourScale scale) {
        String size = "width='" + MapFrame.WIDTH + "' height='" + frame.height() + "'";
        StringBuilder svg = new StringBuilder("<svg class='map' role='img' viewBox='0 0 " + MapFrame.WIDTH + " "
                + (frame.height() + KEY_HEIGHT) + "'><svg " + size + ">" + roads);
        squares.forEach((square, figures) -> {
            double value = measure.applyAsDouble(figures.errors());
            int left = frame.x(lon(square.column()));
            int top = frame.y(lat(square.row()));
            svg.append("<rect class='square' x='" + left + "' y='" + top
                    + "' width='" + (frame.x(lon(square.column() + 1)) - left)
                    + "' height='" + (frame.y(lat(square.row() + 1)) - top)
                    + "' fill='" + scale.colour(value) + "'><title>" + centre(square) + ": "
                    + ResultTable.percent(value, 0) + " on " + figures.trips() + " trips</title></rect>");
        });
        int keyTop = frame.height() + 16;
        return svg + "<rect class='border' " + size + "/></svg>"
                + "<g transform='translate(2 " + keyTop + ")'>" + frame.scaleBar() + "</g>"
                + "<g transform='translate(" + MapFrame.WIDTH + " " + keyTop + ")'>" + scale.legend() + "</g></svg>";
    }

    private double lat(double row) {
        return north - row * latStep;
    }

    private double lon(double column) {
        return west + column * lonStep;
    }

    private String centre(Square square) {
        return ResultTable.number(lat(square.row() + 0.5), 4) + ", "
                + ResultTable.number(lon(square.column() + 0.5), 4);
    }

    ResultTable worst() {
        ResultTable table = new ResultTable("around", "trips", "median error", "bias");
        squares.entrySet().stream()
                .sorted(Comparator.comparingDouble(
                        entry -> -entry.getValue().errors().medianError()))
                .limit(WORST_SQUARES_LISTED)
                .forEach(entry -> table.add(
                        centre(entry.getKey()),
                        entry.getValue().trips(),
                        ResultTable.percent(entry.getValue().errors().medianError(), 0),
                        ResultTable.percent(entry.getValue().errors().bias(), 0)));
        return table;
    }
}

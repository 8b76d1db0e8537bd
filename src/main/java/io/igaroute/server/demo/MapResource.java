package io.igaroute.server.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.http.GHPointParam;
import com.graphhopper.util.Helper;
import com.graphhopper.util.PMap;
import com.graphhopper.util.Parameters;
import com.graphhopper.util.StopWatch;
import com.graphhopper.util.shapes.BBox;
import io.igaroute.clock.TimeText;
import io.igaroute.experiments.compare.ExampleTrip;
import io.igaroute.experiments.compare.Pair;
import io.igaroute.experiments.compare.Pairs;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.hopper.settings.TripTimes;
import io.igaroute.server.http.ErrorResponses;
import io.igaroute.traffic.snapshot.Snapshot;
import io.igaroute.util.LocalProjection;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code /traffic/map}: the roads, their traffic and an example trip, for the demo to draw. */
@Path("traffic/map")
@Produces(MediaType.APPLICATION_JSON)
public final class MapResource {
    private static final double EQUATOR_METERS_PER_PIXEL = 156_543;
    private static final LocalTime RUSH_HOUR = LocalTime.of(8, 0);
    private static final int MAX_POINTS = 12;
    private static final int EXAMPLE_CANDIDATES = 24;
    private static final ObjectMapper SNAKE_CASE =
            new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    private final IgaHopper hopper;
    private final String profile;
    private @Nullable List<List<Double>> example;

    public MapResource(IgaHopper hopper) {
        this.hopper = hopper;
        profile = hopper.getTrafficProfiles().get(0);
    }

    @GET
    public Map<String, Object> overview() {
        BBox box = hopper.getBaseGraph().getBounds();
        RequestTraffic traffic = traffic();
        ZoneId zone = Objects.requireNonNullElse(traffic.times().text().zone(), ZoneOffset.UTC);
        Optional<ZonedDateTime> rushHour = Optional.of(
                        lastRushHour(traffic.times().now().atZone(zone)))
                .filter(time -> traffic.snapshot().hasUsualTraffic());
        return Map.of(
                "profile", profile,
                "bbox", List.of(box.minLon, box.minLat, box.maxLon, box.maxLat),
                "time_zone", zone.getId(),
                "example", example(rushHour.map(ZonedDateTime::toInstant).orElse(null)),
                "example_time",
                        rushHour.map(time -> time.toLocalDateTime().toString()).orElse(""));
    }

    private RequestTraffic traffic() {
        return RequestTraffic.of(hopper, profile, new PMap());
    }

    /** 08:00 of the latest weekday: today, or Friday at the weekend. */
    private static ZonedDateTime lastRushHour(ZonedDateTime now) {
        return now.minusDays(Math.max(0, now.getDayOfWeek().getValue() - DayOfWeek.FRIDAY.getValue()))
                .with(RUSH_HOUR);
    }

    /**
     * The trip's travel time in milliseconds for a departure at each half hour of a day; null where it has no route.
     */
    @GET
    @Path("day")
    public Map<String, Object> day(
            @QueryParam("point") List<GHPointParam> points, @QueryParam("date") @DefaultValue("") String date) {
        if (points.size() < 2 || points.size() > MAX_POINTS || !date.matches("\\d{4}-\\d\\d-\\d\\d")) {
            throw ErrorResponses.badRequest("Give from 2 to " + MAX_POINTS + " points, and a date as in 2027-03-04");
        }
        TimeText times =
                new TimeText(Objects.requireNonNullElse(traffic().times().text().zone(), ZoneOffset.UTC));
        StopWatch watch = StopWatch.started();
        List<@Nullable Long> millis = new ArrayList<>();
        for (int minute = 0;
                minute < 24 * 60 && 1000 * watch.getCurrentSeconds() < hopper.getMaxTimeMillis();
                minute += 30) {
            GHResponse response = hopper.route(new GHRequest(
                            points.stream().map(GHPointParam::get).toList())
                    .setProfile(profile)
                    .setAlgorithm(IgaHopper.EXACT)
                    .putHint(TripTimes.DEPARTURE, times.start(date + "T" + LocalTime.MIDNIGHT.plusMinutes(minute)))
                    .putHint(Parameters.Routing.INSTRUCTIONS, false)
                    .putHint(Parameters.Routing.CALC_POINTS, false));
            millis.add(response.hasErrors() ? null : response.getBest().getTime());
        }
        return Map.of("times", millis);
    }

    /** A trip in the city, or anywhere on the map if none in the city has a route. */
    private synchronized List<List<Double>> example(@Nullable Instant departure) {
        if (example == null) {
            Snapshot snapshot = traffic().snapshot();
            IntPredicate learned = link ->
                    snapshot.learned().filter(times -> times.covers(link)).isPresent();
            List<Pair> inCity = CityTrips.random(snapshot.roads(), learned, EXAMPLE_CANDIDATES);
            example = ExampleTrip.among(hopper, profile, inCity, departure)
                    .or(() -> ExampleTrip.among(
                            hopper, profile, Pairs.random(hopper, profile, EXAMPLE_CANDIDATES, 1), departure))
                    .stream()
                    .flatMap(pair -> Stream.of(pair.from(), pair.to()))
                    .map(point -> List.of(Helper.round6(point.lat), Helper.round6(point.lon)))
                    .toList();
        }
        return example;
    }

    @GET
    @Path("roads")
    public JsonNode roads(
            @QueryParam("bbox") @DefaultValue("") String bbox,
            @QueryParam("zoom") @DefaultValue("16") String givenZoom,
            @QueryParam(TripTimes.DEPARTURE) @DefaultValue("") String time) {
        double zoom = number("zoom", givenZoom);
        if (!bbox.matches("(-?\\d{1,4}(\\.\\d+)?,){3}-?\\d{1,4}(\\.\\d+)?") || !(zoom >= 0 && zoom <= 30)) {
            throw ErrorResponses.badRequest("Give bbox=west,south,east,north in degrees, and a zoom from 0 to 30");
        }
        double[] sides =
                Arrays.stream(bbox.split(",")).mapToDouble(Double::parseDouble).toArray();
        BBox box = new BBox(sides[0], sides[2], sides[1], sides[3]);
        double metersPerPixel =
                EQUATOR_METERS_PER_PIXEL * Math.abs(LocalProjection.lonScale(box.minLat)) / Math.pow(2, zoom);
        return SNAKE_CASE.valueToTree(viewAt(time).area(box, metersPerPixel));
    }

    /** The nearest road, or a null one if there is none within the radius. */
    @GET
    @Path("road")
    public JsonNode road(
            @QueryParam("point") @Nullable GHPointParam point,
            @QueryParam("radius") @DefaultValue("30") String meters,
            @QueryParam(TripTimes.DEPARTURE) @DefaultValue("") String time) {
        if (point == null || point.get() == null) throw ErrorResponses.badRequest("Give point=lat,lon");
        Optional<RoadView.Road> road = viewAt(time).roadAt(point.get(), number("radius", meters));
        return SNAKE_CASE.createObjectNode().set("road", SNAKE_CASE.valueToTree(road.orElse(null)));
    }

    /** Parses a parameter here, because Jersey would answer a malformed number with a 404. */
    private static double number(String name, String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            throw ErrorResponses.badRequest(name + " must be a number");
        }
    }

    private RoadView viewAt(String time) {
        return new RoadView(hopper, profile, new PMap().putObject(TripTimes.DEPARTURE, time));
    }
}

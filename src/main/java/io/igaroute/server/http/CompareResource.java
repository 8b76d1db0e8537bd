package io.igaroute.server.http;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.graphhopper.GHRequest;
import com.graphhopper.GraphHopperConfig;
import com.graphhopper.ResponsePath;
import com.graphhopper.http.GHPointParam;
import com.graphhopper.jackson.MultiException;
import com.graphhopper.jackson.ResponsePathSerializer;
import com.graphhopper.util.Helper;
import io.igaroute.experiments.compare.SideBySide;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.hopper.settings.StopDurations;
import io.igaroute.hopper.settings.TripTimes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code GET /compare}: routes one trip with every algorithm. */
@Path("compare")
@Produces(MediaType.APPLICATION_JSON)
public final class CompareResource {
    private static final int MAX_POINTS = 12;

    private final IgaHopper hopper;
    private final GraphHopperConfig config;

    public CompareResource(IgaHopper hopper, GraphHopperConfig config) {
        this.hopper = hopper;
        this.config = config;
    }

    @GET
    public ObjectNode compare(
            @QueryParam("point") List<GHPointParam> points,
            @QueryParam("profile") @Nullable String profile,
            @QueryParam("points_encoded") @DefaultValue("true") boolean encoded,
            @Context UriInfo uri)
            throws MultiException {
        if (points.size() < 2 || points.size() > MAX_POINTS) {
            throw ErrorResponses.badRequest(
                    "Give from 2 to " + MAX_POINTS + " points, as in point=43.73,7.42&point=43.745,7.43");
        }
        if (profile != null && !hopper.getTrafficProfiles().contains(profile)) {
            throw ErrorResponses.badRequest(
                    "profile must be a traffic profile. Choose from " + hopper.getTrafficProfiles());
        }
        GHRequest request = new GHRequest(points.stream().map(GHPointParam::get).toList())
                .setProfile(profile == null ? hopper.getTrafficProfiles().get(0) : profile)
                .setSnapPreventions(defaultSnapPreventions(config));
        uri.getQueryParameters().forEach((key, values) -> {
            if (key.equals(TripTimes.ARRIVAL) || key.equals(StopDurations.URL_KEY)) {
                throw ErrorResponses.badRequest("/compare takes a departure_time, but no " + key);
            }
            if (key.startsWith("iga.") || key.equals(TripTimes.DEPARTURE)) request.putHint(key, values.get(0));
        });
        List<SideBySide.Entry> entries = new SideBySide(hopper, request).run();
        ObjectNode answer = JsonNodeFactory.instance
                .objectNode()
                .put("profile", request.getProfile())
                .put("traffic_version", entries.get(0).response().getHints().getLong("traffic.version", 0));
        ObjectNode algorithms = answer.putObject("algorithms");
        for (SideBySide.Entry entry : entries) {
            if (entry.response().hasErrors()) {
                throw new MultiException(entry.response().getErrors());
            }
            describe(entry, encoded, algorithms.putObject(entry.name()));
        }
        return answer;
    }

    private static void describe(SideBySide.Entry entry, boolean encoded, ObjectNode json) {
        ResponsePath path = entry.response().getBest();
        boolean open = !Double.isNaN(entry.timeMillis());
        json.put("weight", Helper.round6(path.getRouteWeight()))
                .put("time", open ? Math.round(entry.timeMillis()) : null)
                .put("distance", Helper.round(path.getDistance(), 3))
                .put("gap", open ? entry.gap() : null)
                .put("visited_nodes", entry.visitedNodes())
                .put("search_ms", Helper.round(entry.searchMillis(), 3))
                .putPOJO(
                        "points",
                        encoded
                                ? ResponsePathSerializer.encodePolyline(path.getPoints(), false, 1e5)
                                : path.getPoints().toLineString(false));
    }

    /** The kinds of road that points avoid snapping to, unless a request names its own. */
    public static List<String> defaultSnapPreventions(GraphHopperConfig config) {
        return Arrays.stream(
                        config.getString("routing.snap_preventions_default", "").split("[,\\s]+"))
                .filter(name -> !name.isEmpty())
                .toList();
    }
}

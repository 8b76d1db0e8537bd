package io.igaroute.hopper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.graphhopper.GHRequest;
import com.graphhopper.ResponsePath;
import com.graphhopper.isochrone.algorithm.ShortestPathTree.IsoLabel;
import com.graphhopper.json.Statement;
import com.graphhopper.routing.ev.Subnetwork;
import com.graphhopper.routing.util.DefaultSnapFilter;
import com.graphhopper.routing.util.EdgeFilter;
import com.graphhopper.storage.NodeAccess;
import com.graphhopper.storage.index.Snap;
import com.graphhopper.util.CustomModel;
import com.graphhopper.util.PMap;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.Fixtures;
import io.igaroute.hopper.tree.Tree;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random trees around the start of a rush hour, against exact routes to their nodes. */
class TreePropertiesTest {
    /** A tree rounds the time of each link, and a route its running total. */
    private static final long ROUNDING_MILLIS = 25;

    @TempDir
    Path folder;

    private final Random random = new Random(2);
    private BusyMonaco city;

    private record Reached(GHPoint point, IsoLabel label) {}

    @AfterEach
    void close() {
        city.hopper.close();
    }

    /** Some nodes of the tree, each with its lightest label. */
    private List<Reached> sample(GHRequest request) {
        Tree tree = city.hopper.tree(request);
        Map<Integer, IsoLabel> lightest = new LinkedHashMap<>();
        tree.labels().forEach(label -> lightest.putIfAbsent(label.node, label));
        List<IsoLabel> labels = new ArrayList<>(lightest.values());
        Collections.shuffle(labels, random);
        NodeAccess nodes = tree.graph().getNodeAccess();
        return labels.stream()
                .map(label -> new Reached(new GHPoint(nodes.getLat(label.node), nodes.getLon(label.node)), label))
                .filter(this::snapsToItsNode)
                .limit(15)
                .toList();
    }

    /** A route cannot end at a node in a subnetwork, or at the second of two in one place. */
    private boolean snapsToItsNode(Reached node) {
        EdgeFilter filter = new DefaultSnapFilter(
                city.hopper.createWeighting(city.hopper.getProfile("car"), new PMap()),
                city.hopper.getEncodingManager().getBooleanEncodedValue(Subnetwork.key("car")));
        Snap snap = city.hopper.getLocationIndex().findClosest(node.point().lat, node.point().lon, filter);
        return snap.getSnappedPosition() == Snap.Position.TOWER && snap.getClosestNode() == node.label().node;
    }

    /** A node whose best route is too long may be in the tree by a shorter and slower one, as in GraphHopper's. */
    private static boolean isBeyond(ResponsePath route, String key, int limit) {
        return key.equals("distance_limit") && route.getDistance() > limit;
    }

    private static boolean endsAt(ResponsePath path, GHPoint point) {
        return Math.abs(path.getWaypoints().getLat(1) - point.lat) < 1e-7
                && Math.abs(path.getWaypoints().getLon(1) - point.lon) < 1e-7;
    }

    @ParameterizedTest
    @CsvSource({
        "STATIC, time_limit, 400, false",
        "WEEK, time_limit, 400, false",
        "WEEK, distance_limit, 2500, false",
        "WEEK, weight_limit, 500, true",
        "CLOSURES, time_limit, 400, false",
        "LEARNED, time_limit, 400, false",
        "FADING, time_limit, 600, true",
        "EXPIRING, time_limit, 600, false"
    })
    void aTreeHasTheTimesOfExactRoutes(BusyMonaco.Kind kind, String key, int limit, boolean ownModel) {
        city = new BusyMonaco(kind, folder);
        CustomModel model = ownModel
                ? new CustomModel()
                        .addToSpeed(Statement.If("true", Statement.Op.LIMIT, "35"))
                        .addToPriority(Statement.If("road_class == PRIMARY", Statement.Op.MULTIPLY, "0.7"))
                : null;
        int compared = 0;
        for (int i = 0; i < 16; i++) {
            GHPoint root = city.openPlace(random);
            Instant departure = BusyMonaco.NOW.plusSeconds(600 + 900 * (i % 4) - random.nextInt(200));
            for (Reached node : sample(Fixtures.request(root)
                    .setCustomModel(model)
                    .putHint(key, limit)
                    .putHint("departure_time", departure))) {
                ResponsePath route = city.hopper
                        .route(Fixtures.request(root, node.point())
                                .setAlgorithm("exact")
                                .setCustomModel(model)
                                .putHint("departure_time", departure))
                        .getBest();
                if (!endsAt(route, node.point()) || isBeyond(route, key, limit)) continue;
                compared++;
                assertThat(node.label().weight)
                        .as("%s to %s at %s", root, node, departure)
                        .isCloseTo(route.getRouteWeight(), within(0.05));
                assertThat(node.label().time).isCloseTo(route.getTime(), within(ROUNDING_MILLIS));
            }
        }
        assertThat(compared).isGreaterThan(180);
    }

    @ParameterizedTest
    @CsvSource({"STATIC, time_limit, 400", "WEEK, time_limit, 400", "WEEK, weight_limit, 400", "FADING, time_limit, 500"
    })
    void whoLeavesWhenAReverseTreeSaysArrivesOnTheDot(BusyMonaco.Kind kind, String key, int limit) {
        city = new BusyMonaco(kind, folder);
        List<Long> lateness = new ArrayList<>();
        for (int i = 0; i < 16; i++) {
            GHPoint root = city.openPlace(random);
            Instant arrival = BusyMonaco.NOW.plusSeconds(600 + 900 * (i % 4) + random.nextInt(200));
            for (Reached node : sample(Fixtures.request(root)
                    .putHint(key, limit)
                    .putHint("reverse_flow", true)
                    .putHint("arrival_time", arrival))) {
                ResponsePath route = city.hopper
                        .route(Fixtures.request(node.point(), root)
                                .setAlgorithm("exact")
                                .putHint("departure_time", arrival.minusMillis(node.label().time)))
                        .getBest();
                lateness.add(route.getTime() - node.label().time);
            }
        }
        assertThat(lateness).hasSizeGreaterThan(180).allMatch(millis -> Math.abs(millis) <= ROUNDING_MILLIS);
    }
}

package io.igaroute.server.http;

import com.graphhopper.GHRequest;
import com.graphhopper.GraphHopperConfig;
import com.graphhopper.http.GHPointParam;
import com.graphhopper.http.ProfileResolver;
import com.graphhopper.isochrone.algorithm.Triangulator;
import com.graphhopper.resources.IsochroneResource;
import io.igaroute.hopper.settings.TreeLimit;
import io.igaroute.hopper.tree.Tree;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** GraphHopper's /isochrone, which on a traffic profile draws its contours on the plugin's tree instead of its own. */
final class TrafficIsochrones extends IsochroneResource {
    private final GraphHopperConfig config;
    private final TreeHopper hopper;
    private final Triangulator stock;
    private final ProfileResolver profiles;

    TrafficIsochrones(GraphHopperConfig config, TreeHopper hopper, Triangulator stock, ProfileResolver profiles) {
        super(config, hopper, stock, profiles);
        this.config = config;
        this.hopper = hopper;
        this.stock = stock;
        this.profiles = profiles;
    }

    @Override
    public Response doGet(
            UriInfo uri,
            String profile,
            OptionalInt buckets,
            boolean reverseFlow,
            GHPointParam point,
            OptionalLong seconds,
            OptionalLong meters,
            OptionalLong weight,
            ResponseType type,
            double tolerance,
            boolean fullGeometry) {
        Triangulator triangulator = hopper.hasTraffic(profile)
                ? inTraffic(TreeHopper.request(uri, profile, point.get(), reverseFlow, seconds, meters))
                : stock;
        return new IsochroneResource(config, hopper, triangulator, profiles)
                .doGet(
                        uri,
                        profile,
                        buckets,
                        reverseFlow,
                        point,
                        seconds,
                        meters,
                        weight,
                        type,
                        tolerance,
                        fullGeometry);
    }

    private Triangulator inTraffic(GHRequest request) {
        return (stockRoot, stockGraph, stockTree, height, tolerance) -> {
            Tree tree = hopper.tree(request);
            TreeLimit.of(request.getHints()).withMargin().applyTo(tree.search());
            return TreeHopper.unlessBusy(
                    () -> stock.triangulate(tree.root(), tree.graph(), tree.search(), height, tolerance));
        };
    }
}

package io.igaroute.server.http;

import com.graphhopper.GHRequest;
import com.graphhopper.http.GHPointParam;
import com.graphhopper.http.ProfileResolver;
import com.graphhopper.isochrone.algorithm.ShortestPathTree.IsoLabel;
import com.graphhopper.resources.SPTResource;
import io.igaroute.hopper.settings.TreeLimit;
import io.igaroute.hopper.tree.Tree;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.OptionalLong;

/**
 * GraphHopper's /spt, with the plugin's tree on a traffic profile. That is searched before the first row is written, so
 * that a failure has its status code and a slow client holds no search slot.
 */
final class TrafficSpt extends SPTResource {
    private final TreeHopper hopper;
    private final ProfileResolver profiles;

    TrafficSpt(TreeHopper hopper, ProfileResolver profiles) {
        super(hopper, profiles, hopper.getEncodingManager());
        this.hopper = hopper;
        this.profiles = profiles;
    }

    @Override
    public Response doGet(
            UriInfo uri,
            String profile,
            boolean reverseFlow,
            GHPointParam point,
            String columns,
            OptionalLong seconds,
            OptionalLong meters) {
        if (!hopper.hasTraffic(profile)) return super.doGet(uri, profile, reverseFlow, point, columns, seconds, meters);
        GHRequest request = TreeHopper.request(uri, profile, point.get(), reverseFlow, seconds, meters);
        // GraphHopper's /spt has no such limit.
        request.getHints().remove(TreeLimit.WEIGHT);
        // This refuses the parameters of old releases, such as vehicle.
        profiles.resolveProfile(request.getHints());
        Tree tree = hopper.tree(request);
        TreeCsv csv = new TreeCsv(columns, tree.graph(), hopper.getEncodingManager(), reverseFlow);
        List<IsoLabel> labels = TreeHopper.unlessBusy(tree::labels);
        StreamingOutput rows = output -> csv.write(labels, output);
        return Response.ok(rows).type("text/csv").build();
    }
}

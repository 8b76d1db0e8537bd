package io.igaroute.server.http;

import com.graphhopper.GHRequest;
import com.graphhopper.routing.WeightingFactory;
import com.graphhopper.util.Helper;
import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.hopper.routing.FreeFlow;
import io.igaroute.hopper.routing.ServerBusyException;
import io.igaroute.hopper.settings.TreeLimit;
import io.igaroute.hopper.settings.TripTimes;
import io.igaroute.hopper.tree.Tree;
import io.igaroute.hopper.tree.TreeRequest;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;

/**
 * The hopper of /isochrone and /spt. It makes the trees of traffic profiles. GraphHopper's isochrone code first snaps
 * the point for a tree of its own; it gets the free-flow weighting for that, so that no closure fails it.
 */
final class TreeHopper extends StockResourceHopper {
    private final IgaHopper iga;

    TreeHopper(IgaHopper hopper) {
        super(hopper);
        iga = hopper;
    }

    @Override
    protected WeightingFactory createWeightingFactory() {
        return (profile, hints, noTurnCosts) -> {
            if (!hasTraffic(profile.getName()) && hints.has(TripTimes.ARRIVAL)) {
                throw new IllegalArgumentException(
                        "A tree takes an arrival_time only on a traffic profile. Choose from "
                                + iga.getTrafficProfiles());
            }
            return hopper.createWeighting(profile, FreeFlow.addTo(hints), noTurnCosts);
        };
    }

    boolean hasTraffic(String profile) {
        return profile != null && iga.getTrafficProfiles().contains(profile);
    }

    /** The request that a URL makes, with the values that JAX-RS has parsed for the resource. */
    static GHRequest request(
            UriInfo uri,
            String profile,
            GHPoint point,
            boolean reverseFlow,
            OptionalLong seconds,
            OptionalLong meters) {
        GHRequest request = new GHRequest(List.of(point)).setProfile(profile);
        uri.getQueryParameters().forEach((key, values) -> request.putHint(key, Helper.toObject(values.get(0))));
        return request.putHint(TreeRequest.REVERSE_FLOW, reverseFlow)
                .putHint(TreeLimit.TIME, number(TreeLimit.TIME, seconds))
                .putHint(TreeLimit.DISTANCE, number(TreeLimit.DISTANCE, meters));
    }

    private static long number(String key, OptionalLong parsed) {
        return parsed.orElseThrow(() -> new IllegalArgumentException("query param " + key + " is not a number."));
    }

    Tree tree(GHRequest request) {
        return iga.tree(request);
    }

    /** Runs a tree's search, and answers 503 if all search slots are taken. */
    static <T> T unlessBusy(Supplier<T> search) {
        try {
            return search.get();
        } catch (ServerBusyException e) {
            throw ErrorResponses.busy(e.getMessage());
        }
    }
}

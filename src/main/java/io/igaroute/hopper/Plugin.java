package io.igaroute.hopper;

import com.graphhopper.GraphHopper;
import com.graphhopper.routing.WeightingFactory;
import com.graphhopper.routing.ev.BooleanEncodedValue;
import com.graphhopper.routing.ev.Subnetwork;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.CustomModel;
import com.graphhopper.util.PMap;
import io.igaroute.network.Roads;
import io.igaroute.network.Segments;
import io.igaroute.network.SignalPlan;
import io.igaroute.table.InputException;
import io.igaroute.traffic.LiveTraffic;
import io.igaroute.traffic.Snapshot;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Everything that the plugin holds while a graph is loaded. */
final class Plugin implements AutoCloseable {
    final Settings settings;
    final WorkspacePool workspaces;
    private final Map<String, TrafficProfile> profiles = new LinkedHashMap<>();

    Plugin(GraphHopper hopper, Segments segments, Settings settings, WeightingFactory stock) {
        this.settings = settings;
        workspaces = new WorkspacePool(settings.maxSearches());
        Roads roads = new Roads(hopper.getBaseGraph(), hopper.getEncodingManager(), segments, settings.costModel());
        Snapshot snapshot;
        try {
            snapshot = LiveTraffic.load(
                    Snapshot.empty(roads, SignalPlan.of(roads)), hopper.getLocationIndex(), settings.traffic());
        } catch (IOException | InputException e) {
            throw new IllegalArgumentException(
                    "traffic.file " + settings.traffic().file() + " cannot be used: " + e.getMessage(), e);
        }
        for (String name : settings.profiles()) {
            Weighting weighting = stock.createWeighting(hopper.getProfile(name), new PMap(), false);
            BooleanEncodedValue subnetwork = hopper.getEncodingManager().getBooleanEncodedValue(Subnetwork.key(name));
            profiles.put(name, new TrafficProfile(weighting, subnetwork, snapshot));
        }
    }

    boolean serves(@Nullable String profile) {
        return profiles.containsKey(profile);
    }

    /** Each weighting that the factory makes keeps the traffic of the moment it was made. */
    WeightingFactory weightings(WeightingFactory stock) {
        return (profile, hints, disableTurnCosts) -> {
            Weighting base = stock.createWeighting(profile, hints, disableTurnCosts);
            TrafficProfile traffic = profiles.get(profile.getName());
            if (traffic == null) return base;
            boolean ownWeights = hints.getObject(CustomModel.KEY, null) != null || hints.has("cm_version");
            return new TrafficWeighting(base, traffic.prices(), ownWeights);
        };
    }

    @Override
    public void close() {}
}

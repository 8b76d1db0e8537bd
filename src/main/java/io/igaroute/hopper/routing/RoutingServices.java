package io.igaroute.hopper.routing;

import static java.util.Objects.requireNonNull;

import com.graphhopper.GraphHopper;
import com.graphhopper.config.Profile;
import com.graphhopper.routing.WeightingFactory;
import com.graphhopper.routing.ev.BooleanEncodedValue;
import com.graphhopper.routing.ev.Subnetwork;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.CustomModel;
import com.graphhopper.util.PMap;
import io.igaroute.hopper.admission.SearchSlots;
import io.igaroute.hopper.assignment.Assignments;
import io.igaroute.hopper.assignment.EndHeadings;
import io.igaroute.hopper.pricing.ProfileRestrictions;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.hopper.pricing.TrafficProfile;
import io.igaroute.hopper.pricing.Vehicle;
import io.igaroute.hopper.pricing.VehicleKind;
import io.igaroute.hopper.settings.Settings;
import io.igaroute.network.Roads;
import io.igaroute.traffic.Traffic;
import io.igaroute.traffic.live.LiveTraffic;
import io.igaroute.util.BackgroundThreads;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/** What the requests on one loaded graph share: the live traffic, each profile's weights, the guided drivers, and the search slots. */
public final class RoutingServices implements AutoCloseable {
    final Settings settings;
    public final SearchSlots slots;
    public final Traffic traffic;
    public final Assignments assignments;
    final Roads roads;
    final EndHeadings headings;
    final RouteTokens tokens;
    private final Map<String, TrafficProfile> profiles = new LinkedHashMap<>();
    private final ScheduledExecutorService landmarkBuilder = BackgroundThreads.executor("iga-landmarks");
    private final ScheduledExecutorService customizer = BackgroundThreads.executor("iga-hierarchy");
    private final LiveTraffic live;

    public RoutingServices(
            GraphHopper hopper,
            ProfileRestrictions restrictions,
            Map<String, int[]> roadOrders,
            Settings settings,
            WeightingFactory freeFlow) {
        this.settings = settings;
        slots = new SearchSlots(settings.maxSearches());
        roads = restrictions.roads();
        tokens = new RouteTokens(roads);
        live = new LiveTraffic(roads, hopper.getLocationIndex(), settings.traffic());
        assignments = new Assignments(live.snapshot(), settings.traffic().clock());
        headings = new EndHeadings(roads);
        try {
            for (String name : settings.profiles()) {
                Profile profile = hopper.getProfile(name);
                Vehicle vehicle = new Vehicle(
                        freeFlow.createWeighting(profile, new PMap(), false),
                        VehicleKind.of(profile),
                        live.snapshot().model(),
                        restrictions.of(name));
                BooleanEncodedValue subnetwork =
                        hopper.getEncodingManager().getBooleanEncodedValue(Subnetwork.key(name));
                profiles.put(
                        name,
                        new TrafficProfile(
                                profile,
                                vehicle,
                                subnetwork,
                                requireNonNull(roadOrders.get(name)),
                                live.snapshot(),
                                settings.traffic(),
                                new TrafficProfile.Resources(
                                        landmarkBuilder,
                                        customizer,
                                        Runtime.getRuntime().maxMemory()
                                                / settings.profiles().size())));
            }
            traffic = live.start(
                    snapshot -> {
                        profiles.values().forEach(profile -> profile.update(snapshot));
                        assignments.update(snapshot);
                    },
                    () -> profiles.values().stream().allMatch(TrafficProfile::isPreprocessingCurrent));
        } catch (RuntimeException e) {
            live.close();
            throw e;
        }
    }

    boolean serves(@Nullable String profile) {
        return profiles.containsKey(profile);
    }

    /** The current traffic as a profile without traffic would meet it, for the path detail {@code traffic_time}. */
    RequestTraffic inTraffic(Profile stock, Weighting base, PMap hints) {
        return profiles.values().iterator().next().forStockProfile(stock, base, hints);
    }

    /** Adds the traffic to the weightings of traffic profiles. Each keeps the traffic of the moment it was made. */
    public WeightingFactory weightings(WeightingFactory freeFlow) {
        return (profile, hints, disableTurnCosts) -> {
            Weighting base = freeFlow.createWeighting(profile, hints, disableTurnCosts);
            TrafficProfile priced = profiles.get(profile.getName());
            if (priced == null || hints.getObject(FreeFlow.KEY, (Object) null) == FreeFlow.HINT) return base;
            boolean ownWeights = hints.getObject(CustomModel.KEY, null) != null || hints.has("cm_version");
            return priced.weighting(base, ownWeights, hints);
        };
    }

    @Override
    public void close() {
        live.close();
        customizer.shutdownNow();
        landmarkBuilder.shutdownNow();
        BackgroundThreads.stop(landmarkBuilder);
    }
}

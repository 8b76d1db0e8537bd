package io.igaroute.hopper.routing;

import static java.util.Objects.requireNonNull;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import com.graphhopper.routing.weighting.Weighting;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.hopper.settings.StopDurations;
import io.igaroute.hopper.settings.TripTimes;
import io.igaroute.hopper.settings.VehicleId;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * Leaves a request on a profile without traffic to GraphHopper, and says which of the plugin's parameters did nothing.
 */
final class StockRouter {
    private static final String WARNING = "traffic.warning";

    private StockRouter() {}

    static GHResponse route(GHRequest request, RoutingServices services, RouterParts parts) {
        List<String> trafficProfiles = services.settings.profiles();
        if (Algorithms.OWN.contains(request.getAlgorithm().toLowerCase(Locale.ROOT))) {
            return new GHResponse()
                    .addError(new IllegalArgumentException("algorithm=" + request.getAlgorithm()
                            + " needs a traffic profile. Choose from " + trafficProfiles));
        }
        Function<Weighting, RequestTraffic> inTraffic = weighting -> services.inTraffic(
                requireNonNull(parts.profiles().get(request.getProfile())), weighting, request.getHints());
        GHResponse response = new RouterParts.PartsRouter(
                        parts, parts.index(), TrafficDetails.ofStockProfile(parts.details(), services.roads, inTraffic))
                .route(request);
        List<String> ignored = ignoredParameters(request);
        if (!ignored.isEmpty() && !response.hasErrors()) {
            response.getHints()
                    .putObject(
                            WARNING,
                            "The route and its time ignore " + String.join(", ", ignored) + ", because "
                                    + request.getProfile() + " is no traffic profile. Choose from " + trafficProfiles);
        }
        return response;
    }

    /** The plugin's parameters in the request, except a departure time that the detail {@code traffic_time} uses. */
    private static List<String> ignoredParameters(GHRequest request) {
        boolean usesDeparture = request.getPathDetails().contains(TrafficDetails.TRAFFIC_TIME);
        return request.getHints().toMap().keySet().stream()
                .filter(key -> key.equals(TripTimes.ARRIVAL)
                        || (key.equals(TripTimes.DEPARTURE) && !usesDeparture)
                        || key.equals(VehicleId.KEY)
                        || key.equals(StopDurations.KEY)
                        || key.equals(StopDurations.URL_KEY)
                        || key.startsWith("iga."))
                .sorted()
                .toList();
    }
}

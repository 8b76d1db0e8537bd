package io.igaroute.experiments.compare;

import com.graphhopper.GHRequest;
import com.graphhopper.GraphHopper;
import com.graphhopper.ResponsePath;
import com.graphhopper.config.Profile;
import com.graphhopper.util.Parameters;
import io.igaroute.hopper.IgaHopper;
import io.igaroute.hopper.routing.TrafficDetails;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Helps to measure a traffic-blind route: the route of a stock profile, timed under the current traffic. */
final class BlindRoute {

    private BlindRoute() {}

    /** The stock profile that has the traffic profile's custom model, or else a stock profile named {@code car}. */
    static Optional<String> profileFor(IgaHopper hopper, String trafficProfile) {
        String model = String.valueOf(hopper.getProfile(trafficProfile).getCustomModel());
        List<Profile> stock = hopper.getProfiles().stream()
                .filter(profile -> !hopper.getTrafficProfiles().contains(profile.getName()))
                .toList();
        return Stream.concat(
                        stock.stream()
                                .filter(profile ->
                                        String.valueOf(profile.getCustomModel()).equals(model)),
                        stock.stream().filter(profile -> profile.getName().equals("car")))
                .map(Profile::getName)
                .findFirst();
    }

    /**
     * Asks for the {@code traffic_time} detail. Also disables CH and landmarks unless the request's profile has them,
     * because GraphHopper refuses the request if only other profiles do.
     */
    static GHRequest prepare(GHRequest request, GraphHopper hopper) {
        return request.setPathDetails(List.of(TrafficDetails.TRAFFIC_TIME))
                .putHint(Parameters.Routing.CALC_POINTS, true)
                .putHint(Parameters.CH.DISABLE, !hopper.getCHGraphs().containsKey(request.getProfile()))
                .putHint(Parameters.Landmark.DISABLE, !hopper.getLandmarks().containsKey(request.getProfile()));
    }

    /** The travel time of a path from a {@link #prepare prepared} request, or NaN if it uses a closed road. */
    static double secondsInTraffic(ResponsePath path) {
        return path.getPathDetails().getOrDefault(TrafficDetails.TRAFFIC_TIME, List.of()).stream()
                .mapToDouble(detail ->
                        detail.getValue() instanceof Long millis && millis >= 0 ? millis / 1000.0 : Double.NaN)
                .sum();
    }
}

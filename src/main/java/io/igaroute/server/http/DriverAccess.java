package io.igaroute.server.http;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import io.igaroute.hopper.settings.VehicleId;
import jakarta.ws.rs.core.MultivaluedMap;
import java.util.Collections;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jetty.server.HttpConnection;
import org.eclipse.jetty.server.Request;
import org.glassfish.jersey.internal.util.collection.StringKeyIgnoreCaseMultivaluedMap;

/**
 * Lets only those who may write traffic route as a guided driver. Their routes move other drivers' routes, and an id
 * gives access to the last route of that driver. Anyone else gets an ordinary answer, with a warning.
 */
record DriverAccess(WriteGuard guard) {
    GHResponse route(GHRequest request, Function<GHRequest, GHResponse> router) {
        HttpConnection connection = HttpConnection.getCurrentConnection();
        if (connection == null || !request.getHints().has(VehicleId.KEY)) return router.apply(request);
        Request http = connection.getHttpChannel().getRequest();
        // GraphHopper makes a number of any parameter that looks like one, which would make 007 the same driver as 7.
        if (http.getMethod().equals("GET")) request.putHint(VehicleId.KEY, http.getParameter(VehicleId.KEY));
        try {
            if (VehicleId.of(request.getHints()).isEmpty()) return router.apply(request);
        } catch (IllegalArgumentException e) {
            return new GHResponse().addError(e);
        }
        MultivaluedMap<String, String> headers = new StringKeyIgnoreCaseMultivaluedMap<>();
        for (String name : Collections.list(http.getHeaderNames())) headers.add(name, http.getHeader(name));
        Optional<String> objection = guard.objection(http.getRemoteAddr(), headers);
        if (objection.isEmpty()) return router.apply(request);
        request.getHints().remove(VehicleId.KEY);
        GHResponse response = router.apply(request);
        if (!response.getHints().has("traffic.warning")) {
            response.getHints()
                    .putObject(
                            "traffic.warning",
                            "vehicle_id was ignored, since it counts as a write. " + objection.get());
        }
        return response;
    }
}

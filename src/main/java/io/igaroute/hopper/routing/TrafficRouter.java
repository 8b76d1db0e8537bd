package io.igaroute.hopper.routing;

import com.graphhopper.GHRequest;
import com.graphhopper.GHResponse;
import java.time.Instant;
import java.util.function.Function;

/**
 * Answers one route request. A request on a traffic profile is checked into a {@link RouteContext}, which a
 * {@link RouteSearch} answers for one departure. Any other request goes to the {@link StockRouter}.
 */
public final class TrafficRouter extends RouterParts.PartsRouter {
    private final RoutingServices services;
    private final RouterParts parts;

    public TrafficRouter(RoutingServices services, RouterParts parts) {
        super(parts, parts.index(), parts.details());
        this.services = services;
        this.parts = parts;
    }

    @Override
    public GHResponse route(GHRequest request) {
        if (!services.serves(request.getProfile())) return StockRouter.route(request, services, parts);
        RouteContext context;
        try {
            context = RouteContext.check(request, services, parts);
        } catch (IllegalArgumentException e) {
            return new GHResponse().addError(e);
        }
        try (RequestLimits limits = new RequestLimits(context.maxMillis(), services.slots, context.cost())) {
            Function<RouteContext, RouteResult> search =
                    departure -> RouteSearch.run(departure, limits, services, parts);
            Instant arrival = context.traffic().times().arrival();
            RouteResult result =
                    arrival == null ? search.apply(context) : new ArrivalSearch(arrival, search).run(context);
            if (!result.response().hasErrors()) context.driver().ifPresent(driver -> driver.assign(result));
            return result.toResponse();
        }
    }
}

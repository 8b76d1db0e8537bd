package io.igaroute.hopper.pricing;

import com.graphhopper.routing.ev.DecimalEncodedValue;
import com.graphhopper.routing.ev.VehicleSpeed;
import com.graphhopper.routing.weighting.Weighting;
import com.graphhopper.util.EdgeIteratorState;
import io.igaroute.clock.Period;
import io.igaroute.network.LinkPart;
import io.igaroute.network.conditional.LinkRule;
import io.igaroute.network.conditional.Restrictions;
import io.igaroute.traffic.snapshot.DelayModel.Delay;
import io.igaroute.traffic.snapshot.LinkTraffic;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * One vehicle on one edge in one direction. It computes the delay that any traffic causes there.
 *
 * @param rule what the link's conditional tags say; null for the most lenient rule, and on a link without any
 */
record Passage(
        Vehicle vehicle,
        EdgeIteratorState edge,
        boolean reverse,
        LinkPart part,
        long freeMillis,
        @Nullable LinkRule rule) {
    private static final String CAR_SPEED = VehicleSpeed.key("car");
    /** GraphHopper's times are whole milliseconds. */
    private static final double ROUNDING_SECONDS = 0.0005;

    double freeSeconds() {
        return freeMillis / 1000.0;
    }

    /** This passage under the link's rule at the period's instant. The period is narrowed to match. */
    Passage during(Period period) {
        LinkRule then = vehicle.restrictions().at(part.link(), period);
        return then == null || vehicle.restrictions().isLenient(part.link(), then)
                ? this
                : new Passage(vehicle, edge, reverse, part, freeMillis, then);
    }

    boolean isClosed(LinkTraffic traffic) {
        return isBanned()
                || (vehicle.relevantPart(traffic).isClosed()
                        && traffic.isClosed(
                                part.from(),
                                part.to(),
                                part.slack(vehicle.model().roads())));
    }

    /** A request's custom model may refuse what the profile allows, such as a road for deliveries. */
    boolean isBanned() {
        return rule != null
                && (rule.access() == LinkRule.Access.CLOSED
                        || Double.isInfinite(
                                Restrictions.stock(vehicle.base()).calcEdgeWeight(rule.applyTo(edge), reverse)));
    }

    /** The delay under this traffic, ignoring closures. The time that a lower speed limit adds counts as congestion. */
    Delay delay(LinkTraffic traffic) {
        if (rule == null || isBanned()) {
            return delay(traffic, vehicle.base(), edge, freeSeconds(), Double.POSITIVE_INFINITY);
        }
        Weighting stock = Restrictions.stock(vehicle.base());
        EdgeIteratorState ruled = rule.applyTo(edge);
        double seconds = stock.calcEdgeMillis(ruled, reverse) / 1000.0;
        Delay delay = delay(traffic, stock, ruled, seconds, rule.speedLimit());
        return new Delay(delay.congestionSeconds() + seconds - freeSeconds(), delay.signalSeconds());
    }

    private Delay delay(
            LinkTraffic traffic, Weighting weighting, EdgeIteratorState road, double seconds, double speedLimit) {
        return vehicle.model()
                .delay(
                        part,
                        vehicle.relevantPart(traffic),
                        seconds,
                        measured ->
                                weighting.calcEdgeMillis(withCarSpeed(road, Math.min(measured, speedLimit)), reverse)
                                                / 1000.0
                                        - ROUNDING_SECONDS);
    }

    double delayUnlessClosed(LinkTraffic traffic) {
        return isClosed(traffic) ? Double.POSITIVE_INFINITY : delay(traffic).seconds();
    }

    /**
     * A view of the edge whose car speed is the given one. The profile's custom model then applies its own limits to a
     * measured speed, whatever conditions they have.
     */
    private static EdgeIteratorState withCarSpeed(EdgeIteratorState edge, double kilometersPerHour) {
        return (EdgeIteratorState) Proxy.newProxyInstance(
                EdgeIteratorState.class.getClassLoader(),
                new Class<?>[] {EdgeIteratorState.class},
                (proxy, method, arguments) -> arguments != null
                                && arguments[0] instanceof DecimalEncodedValue value
                                && value.getName().equals(CAR_SPEED)
                        ? (Object) kilometersPerHour
                        : method.invoke(edge, arguments));
    }
}

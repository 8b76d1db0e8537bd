package io.igaroute.matrix;

import com.graphhopper.util.shapes.GHPoint;
import io.igaroute.util.PublicApi;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The request for a {@link Matrix}, which {@code IgaHopper.matrix} answers. It needs at least one origin and one
 * destination, and at most {@code iga.max_matrix_points} of each. The setters return this request. Not thread-safe.
 */
@PublicApi
public final class MatrixRequest {
    /**
     * An origin or a destination. No component may be null.
     *
     * @param hint the name of the street to snap to, as a route's {@code point_hint}; or empty
     * @param curbside the side of the vehicle on which the point must lie: {@code left}, {@code right}, {@code any}, or
     *     empty for any. The first two need a profile with turn costs
     */
    public record Stop(GHPoint point, String hint, String curbside) {
        /** A stop without a hint or a curbside. */
        public Stop(GHPoint point) {
            this(point, "", "");
        }
    }

    private final String profile;
    private List<Stop> origins = List.of();
    private List<Stop> destinations = List.of();
    private List<String> snapPreventions = List.of();
    private boolean softCurbsides;
    private boolean approximate;
    private @Nullable Object departure;
    private BooleanSupplier cancellation = () -> false;

    /** Starts a request on the traffic profile with this name. */
    public MatrixRequest(String profile) {
        this.profile = profile;
    }

    /** Makes these points both the origins and the destinations, without hints or curbsides. */
    public MatrixRequest setPoints(List<GHPoint> points) {
        List<Stop> stops = points.stream().map(Stop::new).toList();
        return setOrigins(stops).setDestinations(stops);
    }

    /** Sets the matrix's rows. */
    public MatrixRequest setOrigins(List<Stop> stops) {
        origins = List.copyOf(stops);
        return this;
    }

    /** Sets the matrix's columns. */
    public MatrixRequest setDestinations(List<Stop> stops) {
        destinations = List.copyOf(stops);
        return this;
    }

    /**
     * Sets the kinds of road that stops avoid snapping to, such as {@code tunnel} or {@code motorway}, as a route's
     * {@code snap_prevention} does. None by default.
     */
    public MatrixRequest setSnapPreventions(List<String> kinds) {
        snapPreventions = List.copyOf(kinds);
        return this;
    }

    /**
     * Sets when the vehicles leave all origins; now by default. It takes what the route hint {@code departure_time}
     * takes, such as an {@link java.time.Instant} or ISO 8601 text.
     */
    public MatrixRequest setDepartureTime(Object time) {
        departure = time;
        return this;
    }

    /**
     * Sets whether a curbside that cannot be served is ignored. By default it is strict, and the cells in which it
     * cannot be served have no route.
     */
    public MatrixRequest setSoftCurbsides(boolean soft) {
        softCurbsides = soft;
        return this;
    }

    /**
     * Sets whether cells may be near the time of their best route instead of equal to it, which makes a large matrix on
     * time-dependent traffic faster. By default all cells are exact.
     */
    public MatrixRequest setApproximate(boolean allowed) {
        approximate = allowed;
        return this;
    }

    /**
     * Lets the caller give up on the matrix. The condition is asked before each row, from several threads. Once it is
     * true, the work stops and {@code IgaHopper.matrix} throws a {@link java.util.concurrent.CancellationException}.
     */
    public MatrixRequest setCancellation(BooleanSupplier cancelled) {
        cancellation = cancelled;
        return this;
    }

    public BooleanSupplier getCancellation() {
        return cancellation;
    }

    public boolean isApproximate() {
        return approximate;
    }

    public boolean hasSoftCurbsides() {
        return softCurbsides;
    }

    public String getProfile() {
        return profile;
    }

    public List<Stop> getOrigins() {
        return origins;
    }

    public List<Stop> getDestinations() {
        return destinations;
    }

    public List<String> getSnapPreventions() {
        return snapPreventions;
    }

    /** What {@link #setDepartureTime} was given; empty for a departure now. */
    public Optional<Object> getDepartureTime() {
        return Optional.ofNullable(departure);
    }
}

package io.igaroute.hopper.manytomany;

import static io.igaroute.table.InputException.quote;

import com.graphhopper.GraphHopper;
import com.graphhopper.config.Profile;
import com.graphhopper.util.PMap;
import io.igaroute.hopper.admission.SearchSlots;
import io.igaroute.hopper.admission.TimeBudget;
import io.igaroute.hopper.pricing.RequestTraffic;
import io.igaroute.hopper.settings.Settings;
import io.igaroute.hopper.settings.TripTimes;
import io.igaroute.hopper.snapping.Snapper;
import io.igaroute.matrix.MatrixRequest;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * A matrix request, checked and resolved. Immutable.
 *
 * @param traffic the version of the traffic that every cell sees
 * @param cancelled whether the caller no longer wants the answer
 */
record MatrixContext(
        Profile profile,
        List<MatrixRequest.Stop> origins,
        List<MatrixRequest.Stop> destinations,
        List<String> snapPreventions,
        boolean softCurbsides,
        boolean approximate,
        RequestTraffic traffic,
        BooleanSupplier cancelled,
        TimeBudget time) {
    private static final int MAX_SMALL_CELLS = 2_500;

    /** Throws an {@link IllegalArgumentException} that names what is wrong with the request. */
    static MatrixContext check(MatrixRequest request, GraphHopper hopper, Settings settings) {
        if (!settings.profiles().contains(request.getProfile())) {
            throw new IllegalArgumentException("A matrix needs a traffic profile, which " + quote(request.getProfile())
                    + " is not. Choose from " + settings.profiles());
        }
        Profile profile = hopper.getProfile(request.getProfile());
        for (List<MatrixRequest.Stop> stops : List.of(request.getOrigins(), request.getDestinations())) {
            if (stops.isEmpty() || stops.size() > settings.maxMatrixPoints()) {
                throw new IllegalArgumentException("A matrix takes from 1 to " + settings.maxMatrixPoints()
                        + " origins and as many destinations (iga.max_matrix_points), but this has "
                        + request.getOrigins().size() + " and "
                        + request.getDestinations().size());
            }
            stops.forEach(stop -> checkCurbside(stop, profile));
        }
        PMap hints = new PMap();
        request.getDepartureTime().ifPresent(departure -> hints.putObject(TripTimes.DEPARTURE, departure));
        return new MatrixContext(
                profile,
                withoutElevation(request.getOrigins()),
                withoutElevation(request.getDestinations()),
                request.getSnapPreventions(),
                request.hasSoftCurbsides(),
                request.isApproximate(),
                RequestTraffic.of(hopper, profile.getName(), hints),
                request.getCancellation(),
                new TimeBudget(settings.maxMatrixMillis()));
    }

    private static List<MatrixRequest.Stop> withoutElevation(List<MatrixRequest.Stop> stops) {
        return stops.stream()
                .map(stop ->
                        new MatrixRequest.Stop(Snapper.withoutElevation(stop.point()), stop.hint(), stop.curbside()))
                .toList();
    }

    private static void checkCurbside(MatrixRequest.Stop stop, Profile profile) {
        if (!stop.curbside().matches("|any|left|right")) {
            throw new IllegalArgumentException(
                    "A curbside is left, right or any, but one is " + quote(stop.curbside()));
        }
        if (hasCurbside(stop) && !profile.hasTurnCosts()) {
            throw new IllegalArgumentException("Curbsides need a profile with turn costs");
        }
    }

    static boolean hasCurbside(MatrixRequest.Stop stop) {
        return stop.curbside().equals("left") || stop.curbside().equals("right");
    }

    /** Throws if the caller has given up, or the time has run out. */
    void checkStillWanted() {
        if (cancelled.getAsBoolean()) throw new CancellationException("The matrix was cancelled");
        if (time.millisLeft() == 0) {
            throw new IllegalArgumentException("The matrix took longer than the " + time.millis()
                    + " ms of iga.max_matrix_ms. Ask for fewer origins at a time.");
        }
    }

    /** Which search slots the request may take. */
    SearchSlots.Cost cost() {
        return (long) origins.size() * destinations.size() <= MAX_SMALL_CELLS
                ? SearchSlots.Cost.HEAVY
                : SearchSlots.Cost.STUDY;
    }
}

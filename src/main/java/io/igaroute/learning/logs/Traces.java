package io.igaroute.learning.logs;

import io.igaroute.learning.logs.Recording.Kind;
import io.igaroute.learning.logs.TraceId.Scope;
import io.igaroute.table.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Collects the fixes of a log in any order, and hands them over as recordings. Each id's fixes are let go as soon as
 * they have been handed over.
 */
final class Traces implements LogSink {
    /** Rows without an id are of several vehicles if at least this many, and this share, of their steps are jumps. */
    private static final int MIN_JUMPS = 4;

    private static final double MIN_JUMP_SHARE = 0.25;

    private final Consumer<Recording> recordings;
    private final LeftOut leftOut;

    /** The rows of the present file whose ids may mean something else in the next. */
    private final Map<TraceId, Fixes> ofFile = new LinkedHashMap<>();

    private final Map<TraceId, Fixes> ofVehicles = new LinkedHashMap<>();

    /** For each trip id, its fixes in each file that has been read. */
    private final Map<TraceId, List<Fixes>> ofTrips = new LinkedHashMap<>();

    private @Nullable LogColumns columns;
    private long rows;

    Traces(Consumer<Recording> recordings, LeftOut leftOut) {
        this.recordings = recordings;
        this.leftOut = leftOut;
    }

    /** The number of fixes and trips that have been taken. */
    long rows() {
        return rows;
    }

    @Override
    public void columns(LogColumns columns) {
        this.columns = columns;
    }

    @Override
    public void ends(Fix start, Fix end) {
        rows++;
        recordings.accept(new Recording(Kind.ENDS, List.of(start, end)));
    }

    @Override
    public void fix(TraceId id, Fix fix) {
        rows++;
        mapOf(id).computeIfAbsent(id, unused -> new Fixes(2)).append(fix);
    }

    @Override
    public void rename(TraceId from, TraceId to) {
        Fixes moved = mapOf(from).remove(from);
        if (moved == null) return;
        Fixes present = mapOf(to).putIfAbsent(to, moved);
        if (present != null) moved.forEach(present::append);
    }

    private Map<TraceId, Fixes> mapOf(TraceId id) {
        return id.scope() == Scope.VEHICLE ? ofVehicles : ofFile;
    }

    /**
     * Ends a file. Files without ids are never joined: a trip that runs from one into the next makes two good ones,
     * while two vehicles that were taken for one would make none.
     */
    void endFile() {
        drain(ofFile, (id, fixes) -> {
            if (id.scope() == Scope.TRIP) {
                ofTrips.computeIfAbsent(id, unused -> new ArrayList<>(1)).add(fixes);
            } else {
                if (id.scope() == Scope.UNNAMED) checkOneVehicle(fixes);
                handOver(Kind.VEHICLE, fixes);
            }
        });
    }

    void endLog() {
        drain(ofVehicles, (id, fixes) -> handOver(Kind.VEHICLE, fixes));
        for (List<Fixes> parts : ofTrips.values()) {
            TripParts.join(parts).forEach(fixes -> handOver(Kind.TRIP, fixes));
            parts.clear();
        }
        ofTrips.clear();
    }

    /** Empties the map. No reference to an id's rows remains while the action has their sorted copy. */
    private void drain(Map<TraceId, Fixes> rowsById, BiConsumer<TraceId, Fixes> action) {
        for (TraceId id : List.copyOf(rowsById.keySet())) {
            action.accept(id, TimeOrder.ofRows(Objects.requireNonNull(rowsById.remove(id)), leftOut));
        }
    }

    private void handOver(Kind kind, Fixes sorted) {
        recordings.accept(new Recording(kind, TimeOrder.withoutRepeats(sorted, leftOut)));
    }

    private void checkOneVehicle(Fixes sorted) {
        int jumps = 0;
        int steps = 0;
        for (int i = 1; i < sorted.size(); i++) {
            if (sorted.get(i - 1).jumpsTo(sorted.get(i))) jumps++;
            if (sorted.get(i - 1).metersTo(sorted.get(i)) > 0) steps++;
        }
        if (jumps >= MIN_JUMPS && jumps >= MIN_JUMP_SHARE * steps) {
            throw new InputException("it has no id, but seems to hold several vehicles: " + jumps + " of its " + steps
                    + " steps from one time to the next are too far to drive. Name the vehicle's column, perhaps as in "
                    + LogAdvice.vehicleOption(Objects.requireNonNull(columns)));
        }
        leftOut.note("Each file or list of fixes without an id was read as one vehicle."
                + " If a column names the vehicle, give it as in --columns vehicle:Unit.");
    }
}

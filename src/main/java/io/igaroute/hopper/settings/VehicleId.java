package io.igaroute.hopper.settings;

import com.graphhopper.util.PMap;
import java.util.Optional;
import java.util.UUID;

/** The parameter by which a request says that a driver will follow its answer. */
public final class VehicleId {
    public static final String KEY = "vehicle_id";
    private static final int MAX_CHARACTERS = 128;

    private VehicleId() {}

    /** The id as text; empty if there is none or it is blank. Throws if it is too long, or neither text nor a number. */
    public static Optional<String> of(PMap hints) {
        Object given = hints.getObject(KEY, (Object) "");
        if (given == null) return Optional.empty();
        if (!(given instanceof CharSequence || given instanceof Number || given instanceof UUID)) {
            throw new IllegalArgumentException(KEY + " must be text or a number");
        }
        String id = given.toString().strip();
        if (id.length() > MAX_CHARACTERS) {
            throw new IllegalArgumentException(
                    KEY + " may have up to " + MAX_CHARACTERS + " characters, but has " + id.length());
        }
        return id.isEmpty() ? Optional.empty() : Optional.of(id);
    }
}

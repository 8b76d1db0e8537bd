package io.igaroute.server.osrm;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import org.jspecify.annotations.Nullable;

/** A refused request, with the code by which an OSRM client tells why. */
final class OsrmException extends RuntimeException {
    private static final long serialVersionUID = 1;

    enum Code {
        INVALID_URL("InvalidUrl"),
        INVALID_SERVICE("InvalidService"),
        INVALID_VERSION("InvalidVersion"),
        /** The coordinates or options cannot be parsed. */
        INVALID_QUERY("InvalidQuery"),
        /** The options can be parsed, but are out of range or do not fit the coordinates. */
        INVALID_OPTIONS("InvalidOptions"),
        INVALID_VALUE("InvalidValue"),
        NO_SEGMENT("NoSegment"),
        TOO_BIG("TooBig"),
        NO_ROUTE("NoRoute"),
        NO_TABLE("NoTable"),
        NOT_IMPLEMENTED("NotImplemented"),
        INTERNAL_ERROR("InternalError"),
        /** OSRM has no code for a server without a free search slot. */
        SERVER_BUSY("ServerBusy");

        private final String text;

        Code(String text) {
            this.text = text;
        }

        OsrmException because(@Nullable String message) {
            return new OsrmException(this, message);
        }

        /** The body of an error response. */
        String json(@Nullable String message) {
            return JsonNodeFactory.instance
                    .objectNode()
                    .put("code", text)
                    .put("message", message == null ? text : message)
                    .toString();
        }
    }

    private final Code code;

    private OsrmException(Code code, @Nullable String message) {
        super(message);
        this.code = code;
    }

    /** VROOM recognizes these words, and reads the rest of the message as the index. */
    static OsrmException noSegment(int coordinate) {
        return Code.NO_SEGMENT.because("Could not find a matching segment for coordinate " + coordinate);
    }

    String json() {
        return code.json(getMessage());
    }
}

package io.igaroute.server.osrm;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;

/** A service's result, which has been computed and only needs writing. A large table would not fit the heap as a tree. */
interface Answer {
    /** Writes the fields that follow {@code "code": "Ok"}. */
    void writeFields(JsonGenerator json) throws IOException;
}

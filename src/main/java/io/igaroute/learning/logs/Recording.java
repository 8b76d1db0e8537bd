package io.igaroute.learning.logs;

import java.util.List;

/** What a log holds under one id, before it is cleaned and cut into trips. Its fixes are in the order of time. */
record Recording(Kind kind, List<Fix> fixes) {
    enum Kind {
        /** A row with the two ends of a trip. It has two fixes, of which the second need not be the later. */
        ENDS,
        /** The fixes of a trip id. No two have the same time. */
        TRIP,
        /** The fixes of a vehicle or a recorder, which may run for days. No two have the same time. */
        VEHICLE
    }
}
